import { TICK_RATE, type Measured } from '../../../src-shared/behaviour';

/** In metres: about half the track of the robots in question, so that turning counts as the wheels' travel. */
const TURNING_ARM = 0.25;

/** How fast the wheels cover ground, in m/s, over the second that the felt features describe. */
export class MotionWindow {
  private readonly speeds: number[] = [];
  private readonly yawRates: number[] = [];

  /** A channel that was not measured falls back on its command. NaN while nothing tells the speed. */
  push(actual: Measured, sent: Measured | undefined): number {
    const speed = meanWith(this.speeds, actual.speed ?? sent?.speed);
    const yawRate = meanWith(this.yawRates, actual.yawRate ?? sent?.yawRate);
    return Math.abs(speed) + TURNING_ARM * Math.abs(yawRate || 0);
  }
}

function meanWith(window: number[], value: number | null | undefined): number {
  if (window.push(value ?? NaN) > TICK_RATE) window.shift();
  let total = 0;
  let count = 0;
  for (const each of window) {
    if (Number.isNaN(each)) continue;
    total += each;
    count++;
  }
  return total / count;
}
