import { CHANNELS, type Behaviour } from '../../../src-shared/behaviour';
import type { ErrorWeights } from './response';

/** The method's ê. `errors` has the newest first; one that is missing counts as none. */
export function forecastError(
  weights: ErrorWeights,
  errors: readonly Behaviour[],
  probabilities: ArrayLike<number>,
): Behaviour {
  const forecast = { speed: 0, yawRate: 0 };
  errors.slice(0, weights.length).forEach((error, step) => {
    weights[step].forEach((matrix, gate) => {
      const open = gateValue(probabilities, gate);
      CHANNELS.forEach((output, row) => {
        forecast[output] += open * (matrix[2 * row] * error.speed + matrix[2 * row + 1] * error.yawRate);
      });
    });
  });
  return forecast;
}

export function gateValue(probabilities: ArrayLike<number>, gate: number): number {
  return gate === 0 ? 1 : (probabilities[gate - 1] ?? 0);
}
