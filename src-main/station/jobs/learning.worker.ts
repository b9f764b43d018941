import { InputError } from '../../../src-shared/errors';
import type { Comparison, ModelSummary, Progress } from '../../../src-shared/protocol/models';
import { compare } from '../../learning/compare';
import { evaluate, type Evaluation } from '../../learning/evaluate';
import { withDefaults } from '../../learning/options';
import { train } from '../../learning/train';
import { Library } from '../../library/library';
import { loadDemonstrations } from '../../library/tables';
import { serveJob } from '../../runtime/jobs';
import type { LearningJob } from './learning';

/** The part of the progress bar that reading the recordings takes. */
const READING_SHARE = 0.25;

serveJob(async (job: LearningJob, onProgress): Promise<ModelSummary | Evaluation | Comparison> => {
  const library = await Library.open(job.folder);
  const within =
    (from: number, to: number) =>
    (progress: Progress): void =>
      onProgress({ ...progress, done: from + (to - from) * progress.done });
  const read = async (): ReturnType<typeof loadDemonstrations> => {
    const loaded = await loadDemonstrations(library, within(0, READING_SHARE));
    if (loaded.demonstrations.length === 0 && loaded.warnings.length > 0)
      throw new InputError(`No recording in the library could be read: ${loaded.warnings[0]}`);
    return loaded;
  };

  // Arguments are checked before the recordings are read, which can be slow.
  switch (job.task) {
    case 'train': {
      const options = withDefaults(job.options);
      const { demonstrations, warnings } = await read();
      const model = train(demonstrations, options, within(READING_SHARE, 1));
      model.report.warnings.unshift(...warnings);
      return library.models.save(model);
    }
    case 'evaluate': {
      const { model } = await library.models.load(job.idOrFile);
      const { demonstrations, warnings } = await read();
      const evaluation = evaluate(model, demonstrations, within(READING_SHARE, 1));
      return { ...evaluation, warnings: [...warnings, ...evaluation.warnings] };
    }
    case 'compare': {
      const candidate = await library.models.get(job.candidateId);
      const deployed = await library.models.get(job.deployedId);
      const { demonstrations } = await read();
      onProgress({ stage: 'Comparing with the deployed model', done: READING_SHARE });
      return compare(candidate.model, deployed.model, demonstrations);
    }
  }
});
