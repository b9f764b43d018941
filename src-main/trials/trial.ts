import type { JobOptions } from '../runtime/jobs';
import { scenarioNamed, TRACK_NAMES } from '../simulator/scenarios';
import { CONTROLLER_NAMES, controllerNamed } from './controllers/list';
import { Pool } from './pool';
import { TrialSession } from './session';
import { summarise, type TrialResult } from './summary';

export interface TrialOptions {
  scenarios?: string[];
  controllers?: string[];
  runs: number;
  seed: number;
}

/** Drives every scenario with every controller, by default the paper's 23 with all of them. */
export function runTrials(options: TrialOptions, job: JobOptions = {}): Promise<TrialResult[]> {
  const scenarios = [...new Set(options.scenarios ?? TRACK_NAMES)];
  const controllers = [...new Set(options.controllers ?? CONTROLLER_NAMES)];
  // A wrong name is refused before any work starts.
  scenarios.forEach(scenarioNamed);
  controllers.forEach(controllerNamed);
  return Pool.with(job, async (pool) => {
    const session = await TrialSession.start(pool, options.seed);
    const runs = await session.drive(await session.enter(controllers), scenarios, options.runs);
    return summarise(runs.flat());
  });
}
