import { TICK } from '../../../src-shared/behaviour';

/** Heading errors, in radians, that begin and end a pivot. */
const ASTRAY = 0.2;
const ALIGNED = 0.06;
/** This share of the yaw limit, for this long, should have turned the robot. */
const HARD_STEERING = 0.5;
const PATIENCE_SECONDS = 1;

/**
 * Decides when to stop and turn on the spot. Wheels that spin on a slope have no grip left to steer with, so a robot
 * that steers hard and still points the wrong way does better to do one thing at a time.
 */
export class Pivot {
  /** 1 to the left, −1 to the right, and 0 while driving. */
  private side = 0;
  private failingFor = 0;

  /** Once a tick. `steering` is the last yaw command, as a share of its limit. Returns the side to turn to. */
  update(headingError: number, steering: number): number {
    const side = Math.sign(headingError);
    const failing = side * headingError > ASTRAY && side * steering > HARD_STEERING;
    this.failingFor = failing ? this.failingFor + TICK : 0;
    if (this.failingFor > PATIENCE_SECONDS) this.side = side;
    if (this.side * headingError < ALIGNED) this.side = 0;
    return this.side;
  }
}
