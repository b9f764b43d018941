import { CHANNELS, perChannel, TICK, type Behaviour, type Measured } from '../../../src-shared/behaviour';
import { approach } from './smoothing';

const SMOOTHING_SECONDS = 0.2;
/** A smaller command, in m/s or rad/s, may be lost in friction on a robot that is free. */
const FIRM_COMMAND: Behaviour = { speed: 0.1, yawRate: 0.3 };
const STALLED_SHARE = 0.07;
/** Long enough to outlast an unknown delay, and for the offset to give one push. */
const PATIENCE_SECONDS = 0.8;

/** Tells a robot that is held from one that is only weak: more command will not help it. */
export class StallDetector {
  private readonly asked = perChannel(() => 0);
  private readonly achieved = perChannel(() => 0);
  private stalledFor = 0;

  update(echo: Behaviour, actual: Measured): boolean {
    let pushed = false;
    let answered = false;
    for (const c of CHANNELS) {
      const measured = actual[c];
      if (measured === null) continue;
      this.asked[c] = approach(this.asked[c], echo[c], SMOOTHING_SECONDS);
      this.achieved[c] = approach(this.achieved[c], measured, SMOOTHING_SECONDS);
      if (Math.abs(this.asked[c]) < FIRM_COMMAND[c]) continue;
      pushed = true;
      answered ||= this.achieved[c] / this.asked[c] > STALLED_SHARE;
    }
    // Counting down, and not starting again, keeps one noisy pose from ending a stall.
    const change = pushed && !answered ? TICK : -2 * TICK;
    this.stalledFor = Math.max(0, Math.min(this.stalledFor + change, 1.5 * PATIENCE_SECONDS));
    return this.stalledFor > PATIENCE_SECONDS;
  }
}
