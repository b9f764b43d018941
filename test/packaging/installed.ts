import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { WebSocket } from 'ws';
import { ROUTES } from '../../src-shared/protocol/requests';
import { cliJson, startCli } from '../support/cli';
import { scratchFolder } from '../support/scratch';

export async function sh(command, args, cwd) {
  return (await promisify(execFile)(command, args, { cwd, maxBuffer: Infinity })).stdout;
}

/** Starts a station and waits for its page, and for a camera view: that takes two workers and their WebAssembly. */
export async function expectStation(args, options) {
  const { child, printed, ended } = startCli([...args, '--data', scratchFolder()], options);
  const url = new URL(await printed(/http:\S+(?=\n)/));
  const [script] = /assets\/[^"]+\.js/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script + url.search, url))).status).toBe(200);

  const socket = new WebSocket(`ws://${url.host}${ROUTES.socket}${url.search}`, { origin: url.origin });
  for (let message; message?.event !== 'camera' || !message.data;)
    message = JSON.parse((await once(socket, 'message'))[0]);
  child.kill('SIGTERM');
  const { code, stderr } = await ended;
  expect(code, stderr).toBe(0);
}

/** Runs each command that needs a worker or WebAssembly, from `entry` and outside the project. */
export async function expectWorking(entry) {
  const options = { entry, cwd: scratchFolder() };
  const json = (...args) => cliJson([...args, '--data', 'library'], options);
  const { recordings } = await json('sample');
  const { id } = await json('train');
  expect((await json('evaluate', id)).terrain.accuracy).toBeGreaterThan(0.8);
  expect((await json('inspect', recordings[0].file)).seconds).toBeGreaterThan(1);
  await expectStation(['serve', '--port', '0'], options);
  const { results } = await json(...'trial --scenario grass --controller nlopt --runs 1'.split(' '));
  expect(results).toMatchObject([{ scenario: 'grass', controller: 'nlopt', runs: 1, failures: 0 }]);
}
