import { TICK } from '../../../src-shared/behaviour';

/** One tick of a first-order low-pass with a time constant of `seconds`. */
export function approach(value: number, target: number, seconds: number): number {
  return target + (value - target) * Math.exp(-TICK / seconds);
}
