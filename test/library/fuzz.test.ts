// Whatever is done to a file, reading it ends in a result or in one line that blames the input.
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { importFiles } from '../../src-main/library/import/import';
import { inspectFile } from '../../src-main/library/import/inspect';
import { Library } from '../../src-main/library/library';
import { newId } from '../../src-main/library/storage/ids';
import { InputError } from '../../src-shared/errors';
import { seededRandom } from '../../src-shared/random';
import { lz4Frame, writeBag, writeMcap } from '../support/bag-writers';
import { circleMessages, circleRows, toCsv } from '../support/circle-drive';
import { scratchFolder } from '../support/scratch';
import { filesIn, fixture, saved, scratchFile } from './importing';

/** Set SUREFOOT_FUZZ for a longer trial. */
const ROUNDS = Number(process.env.SUREFOOT_FUZZ ?? 25);
const ABSURD = [0, 1, 0xff, 0xffff, 0x1ffffff, 0x7fffffff, 0xffffffff];
const messages = circleMessages(0.4);
const csv = () => saved('log.csv', toCsv(circleRows(0.4).map((row) => ({ ...row, terrain: 'grass' }))));

const SAMPLES = {
  csv,
  bag: () => writeBag(scratchFile('a.bag'), messages, { chunkBytes: 4000 }),
  'lz4 bag': () => fixture('bags/lz4.bag'),
  mcap: () => writeMcap(scratchFile('a.mcap'), messages, { useChunks: false }),
  'lz4 mcap': () =>
    writeMcap(scratchFile('a.mcap'), messages, {
      chunkSize: 3000,
      compressChunk: (data) => ({ compression: 'lz4', compressedData: lz4Frame(data) }),
    }),
  db3: () => fixture('bags/ros2/drive_0.db3'),
  recording: () => fixture('v1/library/recordings/20261221-055253-7897a26.mcap'),
};

function mutated(original, random) {
  const below = (limit) => Math.floor(random.uniform() * limit);
  let bytes = Buffer.from(original);
  for (let changes = 1 + below(6); changes > 0 && bytes.length > 8; changes--) {
    // Headers and indexes lie at the two ends.
    const edge = below(Math.min(600, bytes.length - 4));
    const at = [edge, bytes.length - 4 - edge, below(bytes.length - 4), below(bytes.length - 4)][below(4)];
    const kind = below(10);
    if (kind < 4) bytes[at] ^= 1 << below(8);
    else if (kind < 7) bytes.writeUInt32LE(ABSURD[below(ABSURD.length)], at);
    else if (kind < 9) bytes.copy(bytes, below(bytes.length), at, at + below(200));
    else bytes = bytes.subarray(0, at);
  }
  return bytes;
}

it.each(Object.entries(SAMPLES))(
  'survives a mutated %s',
  async (name, make) => {
    const original = readFileSync(await make());
    const random = seededRandom(name.length);
    const [file, library] = [scratchFile('mutant'), await Library.open(scratchFolder())];
    let accepted = 0;
    for (let round = 0; round < ROUNDS; round++) {
      writeFileSync(file, mutated(original, random));
      const blamesInput = (error) => {
        expect(error, `round ${round}: ${error.stack}`).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^[^\n]+$/);
      };
      await inspectFile(file).catch(blamesInput);
      await importFiles({ folder: library.folder, id: newId(), files: [file] }).then(
        () => accepted++,
        blamesInput,
      );
    }
    expect(accepted).toBeGreaterThan(0);
    expect((await library.recordings.list()).problems).toEqual([]);
    expect(filesIn(library.recordings.folder.path)).toHaveLength(accepted);
  },
  120_000 + ROUNDS * 2000,
);
