import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs `surefoot serve` on a library, as a user would. */
export async function serve(folder, ...options) {
  const child = spawn(process.execPath, ['bin/surefoot.js', 'serve', '--port', '0', '--data', folder, ...options]);
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const read = (data) => {
      const address = /(http:\S+token=\S+)\s/.exec((output += data));
      if (address) resolve(address[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(() => reject(new Error(`The station ended: ${output}`)));
  });
  return {
    url,
    output: () => output,
    async close() {
      child.kill();
      await exited;
    },
  };
}
