import {
  CHANNELS,
  perChannel,
  type Behaviour,
  type Channel,
  type Measured,
} from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import { ChannelTracker, type ChannelEstimate, type ChannelTuning } from './channel-tracker';
import { MAX_DELAY_SECONDS, priorShare, type ResponseModel } from './response';
import { approach } from './smoothing';
import { StallDetector } from './stall';

const TUNING: Record<Channel, ChannelTuning> = {
  speed: {
    ratio: { doubt: 0.15, wander: 0.05 },
    veer: { doubt: 0, wander: 0 },
    exercised: 0.05,
    noise: { floor: 0.015, relative: 0.07 },
  },
  yawRate: {
    ratio: { doubt: 0.25, wander: 0.07 },
    veer: { doubt: 0.05, wander: 0.016 },
    exercised: 0.08,
    noise: { floor: 0.03, relative: 0.1 },
  },
};
const TERRAIN_SMOOTHING_SECONDS = 0.25;

/** What the robot is believed to make of its commands now. */
export type ResponseEstimate = Record<Channel, ChannelEstimate>;

export interface Observation {
  expected: Behaviour;
  sent: Behaviour;
  actual: Measured;
  probabilities: ArrayLike<number>;
  latency: number;
}

/** Follows a robot's response online, starting from what is usual for the terrain. */
export class ResponseTracker {
  stalled = false;
  private readonly channels: Record<Channel, ChannelTracker>;
  private readonly stall = new StallDetector();

  constructor(private readonly response: ResponseModel) {
    const usual = priorShare(response, []);
    this.channels = perChannel((c) => new ChannelTracker(response[c], TUNING[c], usual[c]));
  }

  get estimate(): ResponseEstimate {
    return perChannel((c) => this.channels[c].estimate);
  }

  /** From 0 to 1: how much the last tick could say about each share. */
  get exercise(): Behaviour {
    return perChannel((c) => this.channels[c].exercise);
  }

  /** Once a tick, with the command that was in force when `actual` was read. */
  step({ expected, sent, actual, probabilities, latency }: Observation): void {
    const { speed, yawRate } = this.channels;
    for (const c of CHANNELS) this.channels[c].push(expected[c], sent[c], sent.speed);
    this.stalled = this.stall.update({ speed: speed.echo(), yawRate: yawRate.echo() }, actual);
    if (this.stalled) this.forgetShares();
    const prior = priorShare(this.response, probabilities);
    const update = (c: Channel, likelyDelay: number): void => {
      const usual = approach(this.channels[c].estimate.usual, prior[c], TERRAIN_SMOOTHING_SECONDS);
      this.channels[c].update(this.stalled ? null : actual[c], usual, likelyDelay);
    };
    update('speed', clamp(latency, 0, MAX_DELAY_SECONDS));
    // Every start shows the delay in the speed, while gentle steering says little about it.
    update('yawRate', speed.estimate.extraDelay);
  }

  /** What would be measured now, given the commands so far, if `estimate` were right. */
  explain(estimate: ResponseEstimate): Behaviour {
    return perChannel((c) => this.channels[c].explain(estimate[c]));
  }

  /** The method's e. It is zero where it is unknown, and while the robot is held. */
  error(actual: Measured): Behaviour {
    const explained = this.explain(this.estimate);
    return perChannel((c) => (this.stalled ? 0 : (actual[c] ?? explained[c]) - explained[c]));
  }

  /** Back to the terrain's usual shares. What is known of the delay stays. */
  forgetShares(): void {
    for (const c of CHANNELS) this.channels[c].forget();
  }
}
