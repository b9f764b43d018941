import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { discover } from '../../../src-main/link/discover';
import { cliJson, closedPort, expectFailure, runCli, startCli } from '../../support/cli';
import { scratchFolder } from '../../support/scratch';

describe('sim', () => {
  it('serves rosbridge on the port that it prints, keeps that port, and ends cleanly', async () => {
    const { child, printed, ended } = startCli(['sim', '--port', '0', '--ros', '2', '--json']);
    const url = await printed(/ws:\/\/127\.0\.0\.1:\d+/);
    expect(await discover(url)).toMatchObject({ ros: 2, proposal: { stampedCommand: true } });

    const { port } = new URL(url);
    expectFailure(await runCli(['sim', '--port', port]), 1, new RegExp(`${port}.*in use`));

    child.kill('SIGTERM');
    const { code, stdout } = await ended;
    expect(JSON.parse(stdout)).toEqual({ url });
    expect(code).toBe(0);
  });
});

describe('a robot that cannot be reached', () => {
  it.each([[[]], [['--profile', 'husky']]])('is named by record %j, which keeps nothing', async (profile) => {
    const [data, port] = [scratchFolder(), await closedPort()];
    const result = await runCli(['record', '--robot', `ws://127.0.0.1:${port}`, ...profile, '--data', data]);
    expectFailure(result, 1, `127.0.0.1:${port}`);
    expect(await cliJson(['list', '--data', data])).toMatchObject({ recordings: [], warnings: [] });
  });

  it('is not tried by drive when the model is no model', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'route.json'), '{"waypoints": [[0, 0], [5, 0]]}');
    const robot = ['--robot', `ws://127.0.0.1:${await closedPort()}`];
    const files = ['--model', 'route.json', '--route', 'route.json', '--data', 'library'];
    expectFailure(await runCli(['drive', ...robot, ...files], { cwd }), 2, /route\.json.*model/);
  });
});
