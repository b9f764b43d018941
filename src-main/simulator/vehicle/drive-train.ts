// The Husky's velocity controller and its two motors.
import { STILL, type Behaviour } from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import { SIMULATOR_PROFILE } from '../profile';

const { limits, track, wheelRadius } = SIMULATOR_PROFILE;

export const COMMAND_TIMEOUT = 0.25;
const MOTOR_LAG = 0.08;
/** Rim speed lost to load, in m/s for each newton of thrust on that side. */
const DROOP = 1e-4;
const CURRENT = { turning: 1.5, perNewton: 0.025 };

export class Motor {
  /** Radians, and radians a second. */
  angle = 0;
  rate = 0;
  /** What this side's tyres push with, in newtons. */
  thrust = 0;

  /** Amperes. */
  get current(): number {
    return Math.abs(CURRENT.turning * Math.tanh(this.rate) + CURRENT.perNewton * this.thrust);
  }

  step(rimSpeed: number, seconds: number): void {
    // With no command the controller holds the wheels, even on a slope.
    const target = rimSpeed === 0 ? 0 : (rimSpeed - DROOP * this.thrust) / wheelRadius;
    this.rate += ((target - this.rate) * seconds) / MOTOR_LAG;
    this.angle += this.rate * seconds;
  }
}

function approach(value: number, target: number, largestStep: number): number {
  return clamp(target, value - largestStep, value + largestStep);
}

export class DriveTrain {
  readonly left = new Motor();
  readonly right = new Motor();
  private target = STILL;
  private age = 0;
  private speed = 0;
  private yawRate = 0;

  command({ speed, yawRate }: Behaviour): void {
    if (!Number.isFinite(speed) || !Number.isFinite(yawRate)) return;
    this.target = {
      speed: clamp(speed, -limits.speed, limits.speed),
      yawRate: clamp(yawRate, -limits.yawRate, limits.yawRate),
    };
    this.age = 0;
  }

  step(leftStrength: number, seconds: number): void {
    this.age += seconds;
    if (this.age > COMMAND_TIMEOUT) this.target = STILL;
    this.speed = approach(this.speed, this.target.speed, limits.acceleration * seconds);
    this.yawRate = approach(this.yawRate, this.target.yawRate, limits.yawAcceleration * seconds);
    const difference = (this.yawRate * track) / 2;
    this.left.step((this.speed - difference) * leftStrength, seconds);
    this.right.step(this.speed + difference, seconds);
  }
}
