// Training, scoring and comparing, each in a worker. `folder` is the library's.
import type { Comparison, ModelSummary } from '../../../src-shared/protocol/models';
import type { Evaluation } from '../../learning/evaluate';
import type { TrainOptions } from '../../learning/options';
import { runJob, type JobOptions } from '../../runtime/jobs';

export type LearningJob = { folder: string } & (
  | { task: 'train'; options: Partial<TrainOptions> }
  | { task: 'evaluate'; idOrFile: string }
  | { task: 'compare'; candidateId: string; deployedId: string }
);

function run<Result>(input: LearningJob, job?: JobOptions): Promise<Result> {
  return runJob('learning', input, job);
}

/** The model is saved, and not deployed. */
export function trainOnLibrary(
  folder: string,
  options: Partial<TrainOptions>,
  job?: JobOptions,
): Promise<ModelSummary> {
  return run({ folder, task: 'train', options }, job);
}

export function evaluateOnLibrary(folder: string, idOrFile: string, job?: JobOptions): Promise<Evaluation> {
  return run({ folder, task: 'evaluate', idOrFile }, job);
}

export function compareOnLibrary(
  folder: string,
  candidateId: string,
  deployedId: string,
  job?: JobOptions,
): Promise<Comparison> {
  return run({ folder, task: 'compare', candidateId, deployedId }, job);
}
