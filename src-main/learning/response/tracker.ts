import {
  CHANNELS,
  perChannel,
  STILL,
  TICK,
  type Behaviour,
  type Channel,
  type Measured,
} from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import { Echo } from './echo';
import { MAX_SHARE, MIN_SHARE, priorShare, type ResponseModel } from './response';
import { ShareFilter, type Evidence } from './share-filter';
import { approach } from './smoothing';
import { StallDetector } from './stall';

export const TUNING = {
  speed: {
    ratio: { doubt: 0.15, wander: 0.04 },
    veer: { doubt: 0, wander: 0 },
    /** An intent of this size counts as half exercising the channel. */
    exercised: 0.05,
    /** The least noise assumed, and the part that grows with the motion. They bound how fast the share moves. */
    noise: { floor: 0.015, relative: 0.07 },
  },
  yawRate: {
    ratio: { doubt: 0.25, wander: 0.08 },
    veer: { doubt: 0.05, wander: 0.03 },
    exercised: 0.08,
    noise: { floor: 0.03, relative: 0.1 },
  },
};
/** Each is tried on top of the identified delay, since a link may add some that its latency does not show. */
const EXTRA_DELAYS = [-1.5, -0.5, 0.5, 1.5, 3, 4.5, 6, 8].map((ticks) => ticks * TICK);
/** How far from the link's latency the extra delay is expected to be. */
const DELAY_DOUBT_SECONDS = 0.1;
/** Neighbouring ticks share their measurements, so each is only a part of an independent one. */
const EVIDENCE_PER_TICK = 0.3;
/** No delay is ever ruled out by more than this log-likelihood, so a link that changes is soon followed. */
const MAX_DISFAVOUR = 10;
/** Noise from differencing a pose mostly cancels over a few ticks; this much of its variance does not. */
const LASTING_NOISE = 0.1;
const NOISE_MEMORY_SECONDS = 3;
const TERRAIN_SMOOTHING_SECONDS = 0.25;

/** What the robot is believed to make of its commands now. */
export interface ResponseEstimate {
  /** The method's g. */
  share: Behaviour;
  /** The share that is usual for the terrain. */
  usual: Behaviour;
  /** Yaw rate for each m/s of forward command, as from a weak side. */
  veer: number;
  /** Seconds beyond the identified delay. */
  extraDelay: number;
}

export interface Observation {
  expected: Behaviour;
  sent: Behaviour;
  actual: Measured;
  probabilities: ArrayLike<number>;
  latency: number;
}

interface Hypothesis extends Record<Channel, ShareFilter> {
  extraDelay: number;
  /** Negative log-likelihood, above the best hypothesis. */
  disfavour: number;
}

/** Follows a robot's response online: one share filter for each possible delay, weighted by how well it fits. */
export class ResponseTracker {
  estimate: ResponseEstimate;
  /** From 0 to 1: how much the last tick could say about each share. */
  exercise = STILL;
  stalled = false;
  private readonly sent: Record<Channel, Echo>;
  private readonly expected: Record<Channel, Echo>;
  private readonly stall = new StallDetector();
  private readonly jitter = perChannel(() => ({ last: 0, variance: 0 }));
  private hypotheses: Hypothesis[] = EXTRA_DELAYS.map((extraDelay) => ({
    extraDelay,
    disfavour: 0,
    ...freshFilters(),
  }));

  constructor(private readonly response: ResponseModel) {
    this.sent = perChannel((c) => new Echo(response[c].lag));
    this.expected = perChannel((c) => new Echo(response[c].lag));
    this.estimate = this.blend(priorShare(response, []), 0);
  }

  /** Once a tick, with the command that was in force when `actual` was read. */
  step({ expected, sent, actual, probabilities, latency }: Observation): void {
    for (const c of CHANNELS) {
      this.sent[c].push(sent[c]);
      this.expected[c].push(expected[c]);
    }
    const prior = priorShare(this.response, probabilities);
    const usual = perChannel((c) => approach(this.estimate.usual[c], prior[c], TERRAIN_SMOOTHING_SECONDS));
    const { extraDelay } = this.estimate;
    this.stalled = this.stall.update(
      perChannel((c) => this.echo(c, extraDelay)),
      actual,
    );
    this.exercise = perChannel((c) => this.learn(c, actual[c], usual[c]));
    if (this.stalled) this.forgetShares();
    this.estimate = this.blend(usual, latency);
  }

  /** What would be measured now, given the commands so far, if `estimate` were right. */
  explain({ share, veer, extraDelay }: ResponseEstimate): Behaviour {
    return {
      speed: share.speed * this.echo('speed', extraDelay),
      yawRate: share.yawRate * this.echo('yawRate', extraDelay) + veer * this.forward(extraDelay),
    };
  }

  /** The method's e. It is zero where it is unknown, and while the robot is held. */
  error(actual: Measured): Behaviour {
    const explained = this.explain(this.estimate);
    return perChannel((c) => (this.stalled ? 0 : (actual[c] ?? explained[c]) - explained[c]));
  }

  /** Back to the terrain's usual shares. What is known of the delay stays. */
  forgetShares(): void {
    this.hypotheses = this.hypotheses.map((hypothesis) => ({ ...hypothesis, ...freshFilters() }));
  }

  private echo(channel: Channel, extraDelay: number): number {
    return this.sent[channel].after(this.response[channel].delay + extraDelay);
  }

  /** The forward command, as late as the yaw rate would show it. */
  private forward(extraDelay: number): number {
    return this.sent.speed.after(this.response.yawRate.delay + extraDelay);
  }

  /** Returns how far the channel was exercised. */
  private learn(channel: Channel, actual: number | null, usual: number): number {
    if (actual === null || this.stalled) return 0;
    const evidence = this.weigh(channel, actual, usual);
    for (const hypothesis of this.hypotheses) {
      const { extraDelay } = hypothesis;
      const misfit = hypothesis[channel].update(
        evidence,
        this.echo(channel, extraDelay),
        this.forward(extraDelay),
      );
      hypothesis.disfavour += (EVIDENCE_PER_TICK * misfit) / 2;
    }
    return evidence.exercise;
  }

  private weigh(channel: Channel, actual: number, usual: number): Evidence {
    const { exercised, noise } = TUNING[channel];
    const { share, extraDelay } = this.estimate;
    const explained = share[channel] * this.echo(channel, extraDelay);
    const jitter = this.jitter[channel];
    jitter.variance = approach(
      jitter.variance,
      (actual - explained - jitter.last) ** 2,
      NOISE_MEMORY_SECONDS,
    );
    jitter.last = actual - explained;
    const intent = this.expected[channel].after(this.response[channel].delay + extraDelay);
    return {
      actual,
      usual,
      noise: noise.floor ** 2 + (noise.relative * explained) ** 2 + LASTING_NOISE * jitter.variance,
      exercise: intent ** 2 / (intent ** 2 + exercised ** 2),
    };
  }

  private blend(usual: Behaviour, latency: number): ResponseEstimate {
    const best = this.hypotheses.reduce((least, { disfavour }) => Math.min(least, disfavour), Infinity);
    const sum = { weight: 0, speed: 0, yawRate: 0, veer: 0, extraDelay: 0 };
    for (const hypothesis of this.hypotheses) {
      hypothesis.disfavour = Math.min(hypothesis.disfavour - best, MAX_DISFAVOUR);
      const oddness = Math.abs(hypothesis.extraDelay - latency) / DELAY_DOUBT_SECONDS;
      const weight = Math.exp(-hypothesis.disfavour - oddness);
      sum.weight += weight;
      sum.speed += weight * hypothesis.speed.ratio;
      sum.yawRate += weight * hypothesis.yawRate.ratio;
      sum.veer += weight * hypothesis.yawRate.veer;
      sum.extraDelay += weight * hypothesis.extraDelay;
    }
    return {
      share: perChannel((c) => clamp((usual[c] * sum[c]) / sum.weight, MIN_SHARE, MAX_SHARE)),
      usual,
      veer: sum.veer / sum.weight,
      extraDelay: sum.extraDelay / sum.weight,
    };
  }
}

function freshFilters(): Record<Channel, ShareFilter> {
  return perChannel((channel) => new ShareFilter(TUNING[channel]));
}
