import type { RecordingSummary } from '../../../src-shared/protocol/recordings';
import { runJob, type JobOptions } from '../../runtime/jobs';

export interface SampleInput {
  folder: string;
  seed: number;
}

/** Adds the simulator's scripted demonstrations to the library in `folder`. */
export function addSamples(folder: string, seed: number, job?: JobOptions): Promise<RecordingSummary[]> {
  return runJob('sample', { folder, seed } satisfies SampleInput, job);
}
