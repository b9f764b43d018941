// `npm run bench -- NAME [ARGS]` runs the default export of test/bench/NAME.bench.ts.
// With no name it runs them all, except those named long-*.
import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '..');
const folder = join(root, 'test/bench');
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const known = readdirSync(folder)
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => basename(file, '.bench.ts'));
const [asked, ...args] = process.argv.slice(2);

if (asked && !known.includes(asked) && !asked.endsWith('.ts')) {
  console.error(`No benchmark is named "${asked}". There are: ${known.join(', ')}`);
  process.exit(2);
}
for (const name of asked ? [asked] : known.filter((each) => !each.startsWith('long-'))) {
  const source = name.endsWith('.ts') ? resolve(name) : join(folder, `${name}.bench.ts`);
  const outfile = join(root, 'test-output/bench', `${basename(name, '.ts')}.cjs`);
  // Bundled as the product is, so that it runs at the product's speed.
  await build({
    stdin: {
      contents: `import run from ${JSON.stringify(source)}; run(process.argv.slice(2));`,
      resolveDir: root,
    },
    outfile,
    bundle: true,
    platform: 'node',
    external: ['playwright-core', 'bufferutil', 'utf-8-validate', ...Object.keys(dependencies)],
    logLevel: 'error',
  });
  console.log(`\n# ${name}`);
  if (spawnSync(process.execPath, ['--expose-gc', outfile, ...args], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
