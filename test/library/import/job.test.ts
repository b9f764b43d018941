import { expect, it } from 'vitest';
import { Cancelled } from '../../../src-main/runtime/jobs';
import { importInto } from '../../../src-main/station/jobs/import';
import { circleRows, toCsv } from '../../support/circle-drive';
import { scratchFolder } from '../../support/scratch';
import { filesIn, fixture, saved } from '../importing';

it.each(['bz2.bag', 'lz4.bag'])('imports %s in the built worker, with rising progress', async (name) => {
  const steps = [];
  const job = { onProgress: ({ done }) => steps.push(done) };
  expect((await importInto(scratchFolder(), [fixture('bags', name)], {}, job)).modalities).toEqual(['imu']);
  expect(steps).toEqual(steps.toSorted());
  expect([steps[0], steps.at(-1)]).toEqual([0, 1]);
});

it('leaves nothing when it is cancelled while writing', async () => {
  const folder = scratchFolder();
  const cancel = new AbortController();
  const job = { signal: cancel.signal, onProgress: ({ done }) => done > 0.21 && cancel.abort() };
  const log = saved('log.csv', toCsv(circleRows(600)));
  await expect(importInto(folder, [log], {}, job)).rejects.toThrow(Cancelled);
  expect(filesIn(folder)).toEqual([]);
});
