import { TICK } from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import { MAX_SHARE, MIN_SHARE } from './response';
import { approach } from './smoothing';

export const CH = { bound: 4, seconds: 0.3, threshold: 0.7, gain: 0.1 };

/** How far a quantity may be from its estimate, and how fast it wanders, per √s. Both are deviations. */
export interface Belief {
  doubt: number;
  wander: number;
}

export type Beliefs = Record<'ratio' | 'coupling', Belief>;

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
const MAX_COUPLING = 1.5;
/** A surprise counts for no more than this many deviations, so that one bad pose cannot throw the estimate. */
const MAX_SURPRISE = 3;

/**
 * Forgetting least squares, in Kalman's form, for `actual = ratio × usual × echo + coupling × other`.
 * The ratio is relative to the terrain's usual share, so a setback carries over to the next terrain.
 */
export class ShareFilter {
  ratio = 1;
  coupling = 0;
  private ratioVariance: number;
  private couplingVariance: number;
  private covariance = 0;
  private lastingError = 0;

  constructor(private readonly beliefs: Beliefs) {
    this.ratioVariance = beliefs.ratio.doubt ** 2;
    this.couplingVariance = beliefs.coupling.doubt ** 2;
  }

  /** Returns the squared surprise, in units of the noise. */
  update({ actual, noise, usual, exercise }: Evidence, echo: number, other: number): number {
    this.forget();
    const error = actual - this.ratio * usual * echo - this.coupling * other;
    // Steering that only answers bumps would look like a weak robot, and the offset would then feed on itself.
    const drive = exercise * usual * echo;
    this.noticeChange(error, noise, drive);
    const towardsRatio = this.ratioVariance * drive + this.covariance * other;
    const towardsCoupling = this.covariance * drive + this.couplingVariance * other;
    const variance = noise + towardsRatio * drive + towardsCoupling * other;
    const bound = MAX_SURPRISE * Math.sqrt(variance);
    const surprise = clamp(error, -bound, bound);
    const step = surprise / variance;
    this.ratio = clamp(this.ratio + towardsRatio * step, MIN_SHARE / usual, MAX_SHARE / usual);
    this.coupling = clamp(this.coupling + towardsCoupling * step, -MAX_COUPLING, MAX_COUPLING);
    this.ratioVariance -= towardsRatio ** 2 / variance;
    this.couplingVariance -= towardsCoupling ** 2 / variance;
    this.covariance -= (towardsRatio * towardsCoupling) / variance;
    return surprise * step;
  }

  /** An error that keeps its sign is a change in the robot or the ground, and what was learned counts for less. */
  private noticeChange(error: number, noise: number, drive: number): void {
    const bound = CH.bound * Math.sqrt(noise);
    this.lastingError = approach(this.lastingError, clamp(error, -bound, bound), CH.seconds);
    const excess = this.lastingError ** 2 - CH.threshold ** 2 * noise;
    if (excess > 0) this.ratioVariance += (CH.gain * excess * drive ** 2) / (drive ** 2 + noise) ** 2;
  }

  /** Doubt grows back only to where it began, so a long rest cannot make the next update violent. */
  private forget(): void {
    const { ratio, coupling } = this.beliefs;
    const grow = (variance: number, { doubt, wander }: Belief, scale: number): number =>
      Math.max(variance, Math.min(variance + (scale * wander) ** 2 * TICK, (scale * doubt) ** 2));
    this.ratioVariance = grow(this.ratioVariance, ratio, this.ratio);
    this.couplingVariance = grow(this.couplingVariance, coupling, 1);
  }
}
