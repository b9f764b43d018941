import { perChannel } from '../../../src-shared/behaviour';
import { fitErrorWeights, type ErrorFitOptions } from './fit-errors';
import { fitShares } from './fit-shares';
import { fitTiming } from './fit-timing';
import { paperErrors, responseErrors } from './replay';
import { UNKNOWN_RESPONSE, type ResponseModel, type ResponseRun } from './response';

/** Identifies how the robot answers its commands, once the terrain estimate has settled. */
export function fitResponse(runs: ResponseRun[], options: ErrorFitOptions): ResponseModel {
  const channels = perChannel((channel) => {
    const timing = fitTiming(runs, channel);
    return { ...timing, shares: fitShares(runs, channel, timing, options.terrains) };
  });
  const errors = runs.map((run) => responseErrors({ ...UNKNOWN_RESPONSE, ...channels }, run));
  return {
    ...channels,
    errorWeights: fitErrorWeights(errors, options),
    paperWeights: fitErrorWeights(runs.map(paperErrors), options),
  };
}
