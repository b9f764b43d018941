import { TICK } from '../../../src-shared/behaviour';
import { Echo } from './echo';
import type { Timing } from './response';
import { ShareFilter, type Beliefs } from './share-filter';
import { approach } from './smoothing';

export interface ChannelTuning extends Beliefs {
  /** An intent of this size counts as half exercising the channel. */
  exercised: number;
  /** The least noise assumed, and the part that grows with the motion. They bound how fast the share moves. */
  noise: { floor: number; relative: number };
}

export interface ChannelEstimate {
  /** The method's g. */
  share: number;
  /** The share that is usual for the terrain. */
  usual: number;
  /** Yaw rate for each m/s of forward command, as from a weak side. It stays zero for the speed. */
  veer: number;
  /** Seconds beyond the identified delay. */
  extraDelay: number;
}

/** Each is tried on top of the identified delay, since a link may add some that its latency does not show. */
const EXTRA_DELAYS = [-6, -3.5, -1.5, -0.5, 0.5, 1.5, 3, 4.5, 6, 8].map((ticks) => ticks * TICK);
/** How far from the likely delay the true one is expected to be. */
const DELAY_DOUBT_SECONDS = 0.1;
/** Neighbouring ticks share their measurements, so each is only a part of an independent one. */
const EVIDENCE_PER_TICK = 0.7;
/** No delay is ever ruled out by more than this log-likelihood, so a link that changes is soon followed. */
const MAX_DISFAVOUR = 6;
/** Noise from differencing a pose mostly cancels over a few ticks; this much of its variance does not. */
const LASTING_NOISE = 0.2;
const NOISE_MEMORY_SECONDS = 3;

interface Hypothesis {
  extraDelay: number;
  filter: ShareFilter;
  /** Negative log-likelihood, above the best hypothesis. */
  disfavour: number;
}

/** Follows one channel online: a share filter for each possible delay, weighted by how well it fits. */
export class ChannelTracker {
  estimate: ChannelEstimate;
  /** From 0 to 1: how much the last tick could say about the share. */
  exercise = 0;
  private readonly sent: Echo;
  private readonly forward: Echo;
  private readonly expected: Echo;
  private readonly hypotheses: Hypothesis[];
  private readonly jitter = { last: 0, variance: 0 };

  constructor(
    private readonly timing: Timing,
    private readonly tuning: ChannelTuning,
    usual: number,
  ) {
    [this.sent, this.forward, this.expected] = [0, 1, 2].map(() => new Echo(timing.lag));
    this.hypotheses = EXTRA_DELAYS.filter((extra) => timing.delay + extra >= -TICK).map((extraDelay) => ({
      extraDelay,
      filter: new ShareFilter(tuning),
      disfavour: 0,
    }));
    this.estimate = { share: usual, usual, veer: 0, extraDelay: 0 };
  }

  push(expected: number, sent: number, forward: number): void {
    this.expected.push(expected);
    this.sent.push(sent);
    this.forward.push(forward);
  }

  /** The method's n. */
  echo(extraDelay = this.estimate.extraDelay): number {
    return this.sent.after(this.timing.delay + extraDelay);
  }

  /** What would be measured now, given the commands so far, if `estimate` were right. */
  explain({ share, veer, extraDelay } = this.estimate): number {
    return share * this.echo(extraDelay) + veer * this.forward.after(this.timing.delay + extraDelay);
  }

  /** `likelyDelay` is the extra delay to assume for as long as the motion shows none. */
  update(actual: number | null, usual: number, likelyDelay: number): void {
    this.exercise = 0;
    if (actual !== null) this.learn(actual, usual);
    this.estimate = this.blend(usual, likelyDelay);
  }

  /** Back to the usual share. What is known of the delay stays. */
  forget(): void {
    for (const hypothesis of this.hypotheses) hypothesis.filter = new ShareFilter(this.tuning);
  }

  private learn(actual: number, usual: number): void {
    const { delay } = this.timing;
    const intent = this.expected.after(delay + this.estimate.extraDelay);
    this.exercise = intent ** 2 / (intent ** 2 + this.tuning.exercised ** 2);
    const evidence = { actual, usual, noise: this.noise(actual), exercise: this.exercise };
    for (const hypothesis of this.hypotheses) {
      const { filter, extraDelay } = hypothesis;
      const misfit = filter.update(evidence, this.echo(extraDelay), this.forward.after(delay + extraDelay));
      hypothesis.disfavour += (EVIDENCE_PER_TICK * misfit) / 2;
    }
  }

  private noise(actual: number): number {
    const { jitter } = this;
    const { floor, relative } = this.tuning.noise;
    const explained = this.explain();
    const error = actual - explained;
    jitter.variance = approach(jitter.variance, (error - jitter.last) ** 2, NOISE_MEMORY_SECONDS);
    jitter.last = error;
    return floor ** 2 + (relative * explained) ** 2 + LASTING_NOISE * jitter.variance;
  }

  private blend(usual: number, likelyDelay: number): ChannelEstimate {
    const best = Math.min(...this.hypotheses.map(({ disfavour }) => disfavour));
    const sum = { weight: 0, ratio: 0, veer: 0, extraDelay: 0 };
    for (const hypothesis of this.hypotheses) {
      const { filter, extraDelay } = hypothesis;
      hypothesis.disfavour = Math.min(hypothesis.disfavour - best, MAX_DISFAVOUR);
      const weight = Math.exp(
        -hypothesis.disfavour - Math.abs(extraDelay - likelyDelay) / DELAY_DOUBT_SECONDS,
      );
      sum.weight += weight;
      sum.ratio += weight * filter.ratio;
      sum.veer += weight * filter.veer;
      sum.extraDelay += weight * extraDelay;
    }
    return {
      share: (usual * sum.ratio) / sum.weight,
      usual,
      veer: sum.veer / sum.weight,
      extraDelay: sum.extraDelay / sum.weight,
    };
  }
}
