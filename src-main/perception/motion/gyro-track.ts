import { TICK } from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import { SPAN_SECONDS } from './span';

/** Keeps a sample that is one span old out of the mean, whichever way its stamp was rounded. */
const STAMP_SLACK_SECONDS = 1e-4;
/** Below this, in rad/s, noise decides the sign of a yaw rate. */
const CLEAR_TURN = 0.1;
/** How many seconds of turning against the pose discredit a gyro, and the most credit that it can store. */
const DISCREDIT_SECONDS = 0.5;
const MAX_CREDIT_SECONDS = 5;

/** The gyro's yaw rate, for as long as it is alive and turns the same way as the pose. */
export class GyroTrack {
  private readonly samples: { time: number; rate: number }[] = [];
  private credit = 0;

  push(time: number, rate: number): void {
    const { samples } = this;
    while (samples.length > 0 && samples[samples.length - 1].time > time) samples.pop();
    samples.push({ time, rate });
    while (samples[0].time < time - SPAN_SECONDS + STAMP_SLACK_SECONDS) samples.shift();
  }

  /** Call once a tick. Null for a gyro that reads exactly zero, or is mounted upside down without saying so. */
  yawRate(fromPose: number | null): number | null {
    const sum = this.samples.reduce((total, { rate }) => total + rate, 0);
    if (sum === 0) return null;
    const mean = sum / this.samples.length;
    if (fromPose !== null && Math.min(Math.abs(mean), Math.abs(fromPose)) > CLEAR_TURN) {
      const credit = this.credit + Math.sign(mean * fromPose) * TICK;
      this.credit = clamp(credit, -MAX_CREDIT_SECONDS, MAX_CREDIT_SECONDS);
    }
    return this.credit > -DISCREDIT_SECONDS ? mean : null;
  }
}
