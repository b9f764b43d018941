import type { Behaviour, Measured } from '../../src-shared/behaviour';
import { SPAN_SECONDS, SPAN_TICKS } from '../perception/motion/span';

/**
 * Jerk from a robot's own sensors. Differencing a real pose three times, tick by tick, would measure its noise and its
 * timing, so this starts from the actual motion and takes steps of a whole span.
 */
export class SensedJerk {
  /** Newest first. */
  private past: (Behaviour & { height: number })[] = [];

  /** Once a tick. The sum over three axes, or null until there is an unbroken history. */
  next(height: number, { speed, yawRate }: Measured): number | null {
    const measured = speed !== null && yawRate !== null;
    this.past = measured ? [{ speed, yawRate, height }, ...this.past.slice(0, 3 * SPAN_TICKS)] : [];
    if (this.past.length <= 3 * SPAN_TICKS) return null;
    const [d, c, b, a] = this.past.filter((_, age) => age % SPAN_TICKS === 0);
    const forward = (d.speed - 2 * c.speed + b.speed) / SPAN_SECONDS ** 2;
    const sideways = (d.speed * d.yawRate - c.speed * c.yawRate) / SPAN_SECONDS;
    const upward = (d.height - 3 * c.height + 3 * b.height - a.height) / SPAN_SECONDS ** 3;
    return Math.abs(forward) + Math.abs(sideways) + Math.abs(upward);
  }
}
