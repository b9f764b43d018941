import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import manifest from '../../package.json';
import { Library } from '../../src-main/library/library';
import { loadTable } from '../../src-main/library/tables';
import { seededRandom } from '../../src-shared/random';
import { circleRows, toCsv } from '../support/circle-drive';
import { scratchFolder } from '../support/scratch';
import { filesIn, imported, saved } from './importing';

const script = join(import.meta.dirname, '../../test-output/other-process.cjs');
/** Set SUREFOOT_KILLS for a longer trial. */
const KILLS = Number(process.env.SUREFOOT_KILLS ?? 2);
const random = seededRandom(3);
const log = saved('log.csv', toCsv(circleRows(20)));
let seeded;

beforeAll(async () => {
  const entryPoints = [join(import.meta.dirname, 'other-process.ts')];
  const external = Object.keys(manifest.dependencies);
  await build({ entryPoints, outfile: script, bundle: true, platform: 'node', external });
  seeded = await imported(log, { terrain: 'grass' });
});

function copyOfSeeded() {
  const folder = scratchFolder();
  cpSync(seeded.library.folder, folder, { recursive: true });
  return Library.open(folder);
}

/** `fileLimit` is the largest file that it may write, in blocks of 512 bytes. */
function start(args, fileLimit = null) {
  const limit = fileLimit ? ['sh', '-c', `ulimit -f ${fileLimit}; exec "$@"`, 'sh'] : [];
  const [command, ...rest] = [...limit, process.execPath, script, ...args];
  const child = spawn(command, rest, { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const said = [];
  const lines = createInterface(child.stdout).on('line', (line) => said.push(JSON.parse(line)));
  const ended = once(child, 'close').then(() => said.at(-1));
  const kill = () => child.kill('SIGKILL') && ended;
  return { said, started: once(lines, 'line'), ended, kill };
}

async function killedWithin(milliseconds, args) {
  const other = start(args);
  await other.started;
  await sleep(random.uniform() * milliseconds);
  await other.kill();
}

describe('SIGKILL at a random moment', () => {
  it('loses at most a second of a recording, which is listed as recovered', async () => {
    const library = await Library.open(scratchFolder());
    for (let kills = 1; kills <= KILLS; kills++) {
      const other = start(['record', library.folder]);
      const until = 1.2 + random.uniform();
      while (!(other.said.at(-1) > until)) await sleep(5);
      expect((await library.recordings.list()).recordings).toHaveLength(kills - 1);
      const handedOver = await other.kill();
      const { recordings, problems } = await library.recordings.list();
      const { id, seconds, recovered, labels } = recordings[kills - 1];
      expect(problems).toEqual([]);
      expect(handedOver - seconds).toBeLessThan(1);
      expect({ recovered, labels }).toEqual({
        recovered: true,
        labels: [{ start: 0, end: seconds, terrain: 'grass' }],
      });
      expect((await loadTable(library, id)).columns.sentSpeed.at(-1)).toBe(0.6);
    }
  });

  it('leaves an import whole or absent', async () => {
    const library = await copyOfSeeded();
    for (let kills = 0; kills < KILLS; kills++) await killedWithin(700, ['import', library.folder, log]);
    const { recordings, problems } = await library.recordings.list();
    expect(problems).toEqual([]);
    for (const { id } of recordings) expect((await loadTable(library, id)).frames).toBe(seeded.table.frames);
    expect(filesIn(join(library.folder, 'recordings'))).toHaveLength(recordings.length);
  });

  it('leaves every model whole and one deployed, and the lock free', async () => {
    const library = await copyOfSeeded();
    for (let kills = 0; kills < KILLS; kills++) {
      await killedWithin(100, ['trainAndDeploy', library.folder]);
      const { models, problems } = await library.models.list();
      expect(problems).toEqual([]);
      expect(models.map(({ id }) => id)).toContain((await library.models.deployment()).current);
      await library.models.deploy(models[0].id);
    }
  });
});

describe.skipIf(process.platform === 'win32')('a disk that takes no more', () => {
  it('stops a recording with a message, and keeps what was written', async () => {
    const library = await Library.open(scratchFolder());
    const { failure, kept } = await start(['record', library.folder], 100).ended;
    expect(failure).toMatch(/^The recording stopped: the disk is full/);
    expect(kept.seconds).toBeGreaterThan(0.5);
    expect(await library.recordings.list()).toEqual({ recordings: [kept], problems: [] });
    expect((await loadTable(library, kept.id)).columns.sentSpeed.at(-1)).toBe(0.6);
  });

  it('stops an import, and leaves nothing', async () => {
    const folder = scratchFolder();
    expect((await start(['import', folder, log], 100).ended).failure).toMatch(
      /^The import stopped: the disk is full/,
    );
    expect(filesIn(folder)).toEqual([]);
  });

  it('leaves the old settings in place', async () => {
    const { folder, settings } = await Library.open(scratchFolder());
    await settings.write(await settings.read());
    const before = readFileSync(join(folder, 'settings.json'));
    expect((await start(['saveSettings', folder], 4).ended).failure).toMatch(/the disk is full/);
    expect(readFileSync(join(folder, 'settings.json'))).toEqual(before);
    expect(filesIn(folder)).toEqual(['settings.json']);
  });
});

it('loses no edit when two processes change one recording', async () => {
  const library = await copyOfSeeded();
  await Promise.all(['even', 'odd'].map((terrain) => start(['relabel', library.folder, terrain]).ended));
  const { labels } = await library.recordings.get(seeded.id);
  const alternating = Array.from({ length: 30 }, (_, tenth) => (tenth % 2 ? 'odd' : 'even'));
  expect(labels.map(({ terrain }) => terrain)).toEqual([...alternating, 'grass']);
});
