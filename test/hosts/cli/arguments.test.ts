import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { version } from '../../../package.json';
import { createProgram } from '../../../src-main/hosts/cli/program';
import { expectFailure, runCli, startCli } from '../../support/cli';
import { scratchFolder } from '../../support/scratch';

/** Scripts outside the project rely on these. Add to them; never rename or remove one. */
const PROMISED = {
  serve: '--port --host --robot --profile',
  sim: '--port --scenario --seed --ros',
  sample: '--seed',
  record: '--robot --profile --terrain --seconds',
  inspect: '<file>',
  import: '<file...> --terrain --profile --map',
  list: '',
  train: '--out --history --lambda1 --lambda2 --seed',
  evaluate: '<model>',
  export: '<id> --out --format',
  drive: '--robot --profile --model --route --reflection',
  trial: '--scenario --controller --runs --seed',
};

const run = (line, data = scratchFolder()) => runCli(['--data', data, ...line.split(' ')]);

describe('help', () => {
  it.each(Object.entries(PROMISED))('for %s names what it takes', (name, takes) => {
    const help = createProgram()
      .commands.find((command) => command.name() === name)
      .helpInformation();
    for (const word of `${takes} --data --json --help`.trim().split(' ')) expect(help).toContain(word);
  });

  it('goes to standard output with code 0, as does the version', async () => {
    const usage = { code: 0, stderr: '', stdout: expect.stringMatching(/^Usage: surefoot/) };
    expect(await run('--help')).toMatchObject(usage);
    expect(await run('drive --help')).toMatchObject(usage);
    expect(await run('--version')).toMatchObject({ code: 0, stdout: `${version}\n` });
  });
});

describe('a bad value is refused before any work', () => {
  it.each([
    ['sim --port 65536', /--port.*from 0 to 65535/],
    ['sim --port 0x10', /--port.*whole number/],
    ['sim --port=', /--port.*whole number/],
    ['sim --ros 3', /--ros.*1, 2/],
    ['sample --seed 1.5', /--seed.*whole number/],
    ['train --history 0', /--history.*from 1 to/],
    ['train --lambda1 -1', /--lambda1.*0 or more/],
    ['train --lambda2 1e999', /--lambda2.*0 or more/],
    ['train --out=', /--out.*empty/],
    ['list --data=', /--data.*empty/],
    ['import a.csv --map pose', /ROLE=NAME/],
    ['import a.csv --map x=east --map x=north', /x is already mapped to east/],
    ['import', /missing required argument 'file'/],
    ['export some-id', /--out/],
    ['list everything', /too many arguments/],
  ])('%s', async (line, cause) => {
    const args = ['--data', scratchFolder(), ...line.split(' ')];
    await expect(createProgram().parseAsync(args, { from: 'user' })).rejects.toThrow(cause);
  });
});

describe('bad input gets one line and code 2, and leaves the library empty', () => {
  it.each([
    ['trian', /unknown command 'trian'.*train/],
    ['--nope', /unknown option '--nope'/],
    ['train --history many', /--history/],
    ['train', /no recordings/],
    ['sim --port 0 --scenario moon', /moon/],
    ['inspect missing.bag', /missing\.bag.*no such file/],
    ['import missing.csv --profile tank', /"tank" is neither/],
    ['export nothing --out nothing.csv', /no recording or model "nothing"/],
  ])('%s', async (line, cause) => {
    const data = scratchFolder();
    const result = await run(line, data);
    expectFailure(result, 2, cause);
    expect(result.stdout).toBe('');
    expect(readdirSync(data, { recursive: true, withFileTypes: true }).filter((e) => e.isFile())).toEqual([]);
  });

  it('a file as the library', async () => {
    const file = join(scratchFolder(), 'notes.txt');
    writeFileSync(file, 'notes');
    expectFailure(await run('list', file), 2, /notes\.txt as the library/);
  });
});

describe('standard output', () => {
  it('takes --data and --json on either side of the command', async () => {
    const folder = scratchFolder();
    const before = await runCli(['--json', '--data', folder, 'list']);
    expect(JSON.parse(before.stdout)).toMatchObject({ folder, recordings: [], models: [] });
    expect(await runCli(['list', '--data', folder, '--json'])).toEqual(before);
  });

  it('is one JSON document after a failure too', async () => {
    const result = await run('train --history many --json');
    expectFailure(result, 2, /--history/);
    expect(JSON.parse(result.stdout)).toEqual({ error: expect.stringContaining('--history') });
  });

  it('may be closed by its reader', async () => {
    const { child, ended } = startCli(['list', '--data', scratchFolder()]);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });
});
