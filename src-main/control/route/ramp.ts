import { TICK, type Behaviour } from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import type { Limits } from '../../../src-shared/profile';
import { approach } from '../../learning/response/smoothing';

export const SMOOTHING_SECONDS: Behaviour = { speed: 0.25, yawRate: 0.15 };
/** In m/s² and rad/s²: gentle on loose ground. */
const COMFORTABLE: Behaviour = { speed: 0.7, yawRate: 2 };
/** The rest of the profile's acceleration is left for the offset. */
const SHARE_OF_LIMIT = 0.6;
/** Braking is planned softer than it may be, so that a late start can be made up. */
const PLANNED_BRAKING = 0.75;
/** A smoothed value never quite reaches zero, and only zero means standing. */
const NEGLIGIBLE = 1e-3;

/** Limits acceleration, then rounds its onset. */
class Slope {
  value = 0;
  private limited = 0;

  constructor(
    readonly acceleration: number,
    private readonly smoothingSeconds: number,
  ) {}

  towards(target: number): number {
    const step = this.acceleration * TICK;
    this.limited = clamp(target, this.limited - step, this.limited + step);
    this.value = approach(this.value, this.limited, this.smoothingSeconds);
    if (this.limited === 0 && Math.abs(this.value) < NEGLIGIBLE) this.value = 0;
    return this.value;
  }
}

/** Turns wishes into motion that a robot can follow, starting from a standstill. Call each method once a tick. */
export class Ramp {
  private readonly forward: Slope;
  private readonly turn: Slope;

  constructor({ acceleration, yawAcceleration }: Limits) {
    this.forward = new Slope(
      Math.min(COMFORTABLE.speed, SHARE_OF_LIMIT * acceleration),
      SMOOTHING_SECONDS.speed,
    );
    this.turn = new Slope(
      Math.min(COMFORTABLE.yawRate, SHARE_OF_LIMIT * yawAcceleration),
      SMOOTHING_SECONDS.yawRate,
    );
  }

  get speed(): number {
    return this.forward.value;
  }

  /** The deceleration to plan with. */
  get braking(): number {
    return PLANNED_BRAKING * this.forward.acceleration;
  }

  speedTowards(target: number): number {
    return this.forward.towards(target);
  }

  yawRateTowards(target: number): number {
    return this.turn.towards(target);
  }
}
