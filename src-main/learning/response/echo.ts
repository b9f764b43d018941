import { TICK_RATE } from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import { SPAN_TICKS } from '../../perception/motion/span';
import { MAX_DELAY_SECONDS } from './response';
import { approach } from './smoothing';

/** Room for the longest identified delay, and as much again from the link. */
const KEPT_TICKS = 2 * MAX_DELAY_SECONDS * TICK_RATE + 2;

/** One channel's commands as they would be measured on a robot that achieved all of each: the method's n. */
export class Echo {
  private readonly lagged = new Float64Array(SPAN_TICKS);
  private readonly measured = new Float64Array(KEPT_TICKS);
  private newest = KEPT_TICKS;

  constructor(private readonly lag: number) {}

  push(command: number): void {
    const { lagged } = this;
    const previous = lagged[this.newest % SPAN_TICKS];
    this.newest++;
    lagged[this.newest % SPAN_TICKS] = approach(previous, command, this.lag);
    let sum = 0;
    for (let i = 0; i < SPAN_TICKS; i++) sum += lagged[i];
    this.measured[this.newest % KEPT_TICKS] = sum / SPAN_TICKS;
  }

  after(delaySeconds: number): number {
    const ticks = clamp(delaySeconds * TICK_RATE, 0, KEPT_TICKS - 2);
    const whole = Math.floor(ticks);
    const newer = this.measured[(this.newest - whole) % KEPT_TICKS];
    const older = this.measured[(this.newest - whole - 1) % KEPT_TICKS];
    return newer + (ticks - whole) * (older - newer);
  }
}
