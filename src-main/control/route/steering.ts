import type { Behaviour } from '../../../src-shared/behaviour';
import { clamp, wrapAngle } from '../../../src-shared/geometry';
import type { Limits } from '../../../src-shared/profile';
import type { Path, Place } from './path';
import { Pivot } from './pivot';
import { Ramp, SMOOTHING_SECONDS } from './ramp';

/** Yaw rate for each radian of heading error. */
const HEADING_GAIN = 1.2;
/** The robot aims at the path this far ahead, which with that gain is well damped. */
const AIM_SECONDS = 1.9;
const LEAST_AIM_METRES = 0.5;
/** Between these heading errors, in radians, the speed falls from the pace to a turn on the spot. */
const ALIGNED = 0.12;
const ASKEW = 0.55;
/** Of the highest yaw rate: what bends may use, keeping the rest for corrections, and the least for a pivot. */
const BEND_SHARE = 0.85;
const PIVOT_SHARE = 0.6;
/** In m/s, into the sharpest corner and onto the goal. */
const CRAWL = 0.1;

export interface Situation {
  path: Path;
  place: Place;
  yaw: number;
  pace: Behaviour;
  /** The last yaw command, as a share of its limit. */
  effort: number;
}

/** The path's curvature, corrected towards a point ahead on it. It starts from a standstill. */
export class Steering {
  private readonly ramp: Ramp;
  private readonly pivot = new Pivot();

  constructor(limits: Limits) {
    this.ramp = new Ramp(limits);
  }

  step(situation: Situation): Behaviour {
    const { ramp } = this;
    const { path, place, yaw, pace, effort } = situation;
    const aim = Math.max(LEAST_AIM_METRES, AIM_SECONDS * ramp.speed);
    const headingError = wrapAngle(place.heading - Math.atan(place.left / aim) - yaw);
    const side = this.pivot.update(headingError, effort);
    const alignment = side === 0 ? clamp((ASKEW - Math.abs(headingError)) / (ASKEW - ALIGNED), 0, 1) : 0;
    const speed = ramp.speedTowards(alignment * this.safeSpeed(situation));
    const correction = HEADING_GAIN * headingError;
    const turn =
      side === 0
        ? speed * path.curvatureAhead(place, speed * SMOOTHING_SECONDS.yawRate) + correction
        : side * Math.max(side * correction, PIVOT_SHARE * pace.yawRate);
    return { speed, yawRate: ramp.yawRateTowards(clamp(turn, -pace.yawRate, pace.yawRate)) };
  }

  /** The pace, or less where the robot has to brake for a bend or for the goal. */
  private safeSpeed({ path: { points, length }, place, pace }: Situation): number {
    const { braking } = this.ramp;
    const from = place.along + this.ramp.speed * SMOOTHING_SECONDS.speed;
    const before = (speed: number, at: number): number =>
      Math.sqrt(Math.max(speed, CRAWL) ** 2 + 2 * braking * Math.max(0, at - from));
    let speed = Math.min(pace.speed, before(0, length));
    for (let i = place.index; i < points.length && before(0, points[i].along) < speed; i++) {
      const bend = Math.max(Math.abs(points[i].curvature), Number.EPSILON);
      speed = Math.min(speed, before((BEND_SHARE * pace.yawRate) / bend, points[i].along));
    }
    return speed;
  }
}
