import { TICK } from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import { MAX_SHARE, MIN_SHARE } from './response';

/** How far a quantity may be from its estimate, and how fast it wanders, per √s. Both are deviations. */
export interface Belief {
  doubt: number;
  wander: number;
}

export type Beliefs = Record<'ratio' | 'veer', Belief>;

/** One tick of evidence about one channel. */
export interface Evidence {
  actual: number;
  /** The variance of `actual`. */
  noise: number;
  usual: number;
  /** From 0 to 1: how far the channel is being exercised on purpose. */
  exercise: number;
}

/** In radians a metre: about what a robot does with one side at half strength. */
const MAX_VEER = 1.5;
/** A surprise counts for no more than this many deviations, so that one bad pose cannot throw the estimate. */
const MAX_SURPRISE = 3;
/** A robot that does more than was believed is believed sooner: its grip is back, and it is being overdriven. */
const MAX_GOOD_SURPRISE = 15;

/**
 * Forgetting least squares, in Kalman's form, for `actual = ratio × usual × echo + veer × forward`.
 * The ratio is relative to the terrain's usual share, so a setback carries over to the next terrain.
 */
export class ShareFilter {
  ratio = 1;
  veer = 0;
  private ratioVariance: number;
  private veerVariance: number;
  private covariance = 0;

  constructor(private readonly beliefs: Beliefs) {
    this.ratioVariance = beliefs.ratio.doubt ** 2;
    this.veerVariance = beliefs.veer.doubt ** 2;
  }

  /** Returns the squared surprise, in units of the noise. */
  update({ actual, noise, usual, exercise }: Evidence, echo: number, forward: number): number {
    this.forget();
    const error = actual - this.ratio * usual * echo - this.veer * forward;
    // Steering that only answers bumps would look like a weak robot, and the offset would then feed on itself.
    const drive = exercise * usual * echo;
    const towardsRatio = this.ratioVariance * drive + this.covariance * forward;
    const towardsVeer = this.covariance * drive + this.veerVariance * forward;
    const variance = noise + towardsRatio * drive + towardsVeer * forward;
    const bound = (error * drive > 0 ? MAX_GOOD_SURPRISE : MAX_SURPRISE) * Math.sqrt(variance);
    const surprise = clamp(error, -bound, bound);
    const step = surprise / variance;
    this.ratio = clamp(this.ratio + towardsRatio * step, MIN_SHARE / usual, MAX_SHARE / usual);
    this.veer = clamp(this.veer + towardsVeer * step, -MAX_VEER, MAX_VEER);
    this.ratioVariance -= towardsRatio ** 2 / variance;
    this.veerVariance -= towardsVeer ** 2 / variance;
    this.covariance -= (towardsRatio * towardsVeer) / variance;
    return surprise * step;
  }

  /** Doubt grows back only to where it began, so a long rest cannot make the next update violent. */
  private forget(): void {
    const { ratio, veer } = this.beliefs;
    const grow = (variance: number, { doubt, wander }: Belief, scale: number): number =>
      Math.max(variance, Math.min(variance + (scale * wander) ** 2 * TICK, (scale * doubt) ** 2));
    // A small ratio wanders less, but must still be able to come back.
    this.ratioVariance = grow(this.ratioVariance, ratio, Math.sqrt(this.ratio));
    this.veerVariance = grow(this.veerVariance, veer, 1);
  }
}
