import type { Progress } from '../../../src-shared/protocol/models';
import type { JobOptions } from '../../runtime/jobs';
import { note, printable } from './output';

const STEPS = 1000;
const LOG_EVERY_MS = 10_000;

/** Runs `work` under a progress bar on standard error. A log file gets a line now and then instead. */
export async function withProgress<T>(work: (job: JobOptions) => Promise<T>): Promise<T> {
  const { SingleBar, Presets } = await import('cli-progress');
  const bar = new SingleBar(
    { format: '{bar} {percentage} %  {stage}', barsize: 30, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  let loggedAt = performance.now();
  const onProgress = ({ stage, done }: Progress): void => {
    bar.update(done * STEPS, { stage: printable(stage) });
    if (process.stderr.isTTY || performance.now() - loggedAt < LOG_EVERY_MS) return;
    loggedAt = performance.now();
    note(`${Math.round(100 * done)} % ${stage}`);
  };
  bar.start(STEPS, 0, { stage: 'Starting' });
  try {
    return await work({ onProgress });
  } finally {
    bar.stop();
  }
}
