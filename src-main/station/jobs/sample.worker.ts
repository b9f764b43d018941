import type { RecordingSummary } from '../../../src-shared/protocol/recordings';
import { Library } from '../../library/library';
import { now } from '../../runtime/clock';
import { serveJob } from '../../runtime/jobs';
import { scriptedDemonstrations, type ScriptedDemonstration } from '../../simulator/demonstrations';
import { SIMULATOR_PROFILE } from '../../simulator/profile';
import type { SampleInput } from './sample';

async function record(
  library: Library,
  demonstration: ScriptedDemonstration,
  onProgress: (done: number) => void,
): Promise<RecordingSummary> {
  const { name, terrain, seconds } = demonstration;
  const startTime = now();
  const failures: Error[] = [];
  const recorder = await library.recordings.start({
    profile: SIMULATOR_PROFILE,
    kind: 'sample',
    name,
    terrain,
    startTime,
    onError: (error) => failures.push(error),
  });
  let written = 0;
  for await (const messages of demonstration.run({ startTime })) {
    messages.forEach((message) => recorder.write(message));
    await recorder.drain();
    if (failures.length > 0) {
      await recorder.discard();
      throw failures[0];
    }
    onProgress(++written / seconds);
  }
  return recorder.finish(startTime + seconds);
}

serveJob(async ({ folder, seed }: SampleInput, onProgress) => {
  const library = await Library.open(folder);
  const demonstrations = scriptedDemonstrations(seed);
  const recordings: RecordingSummary[] = [];
  for (const [index, demonstration] of demonstrations.entries()) {
    const report = (done: number): void =>
      onProgress({ stage: demonstration.name, done: (index + done) / demonstrations.length });
    recordings.push(await record(library, demonstration, report));
  }
  return recordings;
});
