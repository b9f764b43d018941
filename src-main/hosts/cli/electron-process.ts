// Starts the desktop app from plain Node.
import { execFile, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { packagePath } from '../../runtime/paths';
import { STARTED } from '../desktop/started';
import { SIGNALS } from '../shutdown';
import { note } from './output';

const DOWNLOAD_TIMEOUT_MS = 300_000;
const START_TIMEOUT_MS = 60_000;

/** Electron never showed a window, so nothing can have moved and the browser may take its place. */
export class CannotStart extends Error {}

/** The line of a program's log that most likely names the cause, without Chromium's prefix. */
function causeIn(log: string): string | undefined {
  const lines = log.split(/\r?\n/).filter((line) => line.trim() !== '');
  const line = lines.find((each) => /:FATAL:|^\w*Error\b/.test(each)) ?? lines.at(-1);
  return line?.replace(/^\[[^\]]*\]\s*/, '').trim();
}

/** In a child process, because the first `require('electron')` downloads the binary and blocks until it is done. */
function findBinary(): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd: packagePath(), timeout: DOWNLOAD_TIMEOUT_MS };
    const child = execFile(process.execPath, ['-p', "require('electron')"], options, (error, out, log) => {
      if (!error) return resolve(out.trim().split(/\r?\n/).at(-1) ?? '');
      const why = log.includes("Cannot find module 'electron'")
        ? 'the electron package is not installed'
        : `Electron could not be downloaded (${error.killed ? 'it took too long' : causeIn(log)})`;
      reject(new CannotStart(why));
    });
    child.stdout?.on('data', (text: string) => {
      if (text.includes('Downloading'))
        note('Downloading Electron, once. `surefoot serve` needs no download.');
    });
  });
}

/** Resolves when the app has ended: true if it had a window, and false if it left that to one already open. */
export async function runDesktop(folder: string, onStarted: () => void): Promise<boolean> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new CannotStart('there is no display');
  // Editors built on Electron set this in their terminals, and it would turn the binary into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const args = [packagePath(), `--data=${folder}`];
  const child = spawn(await findBinary(), args, { env, stdio: ['ignore', 'pipe', 'pipe'] });

  let [started, interrupted, log] = [false, false, ''];
  const timer = setTimeout(() => {
    log = `it showed no window in ${START_TIMEOUT_MS / 1000} s`;
    child.kill('SIGKILL');
  }, START_TIMEOUT_MS);
  createInterface(child.stdout).on('line', (line) => {
    if (line !== STARTED) return;
    started = true;
    clearTimeout(timer);
    onStarted();
  });
  createInterface(child.stderr).on('line', (line) => {
    if (started) note(line);
    else log += `${line}\n`;
  });
  const forward = (signal: NodeJS.Signals): void => {
    interrupted = true;
    // On Windows `kill` would leave the app no time to send zero, and Ctrl-C reaches it anyway.
    if (process.platform !== 'win32') child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, forward);

  const failure = await new Promise<string | null>((resolve) => {
    child.on('error', (error) => resolve(`Electron could not be run (${error.message})`));
    child.on('close', (code, signal) =>
      resolve(code === 0 ? null : `Electron ended with ${signal ?? `code ${code}`}`),
    );
  });
  clearTimeout(timer);
  for (const signal of SIGNALS) process.off(signal, forward);
  if (interrupted || failure === null) return started || interrupted;
  if (started) throw new Error(failure);
  throw new CannotStart([failure, causeIn(log)].filter(Boolean).join(': '));
}
