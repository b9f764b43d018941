import { advance, TICK, TICK_RATE, type Behaviour } from '../../src-shared/behaviour';
import type { Pose2 } from '../../src-shared/geometry';

const MEMORY_TICKS = 3 * TICK_RATE;

/** Where the robot would be, had it done what was expected over the last three seconds. */
export class ExpectedPose {
  private past: { pose: Pose2; expected: Behaviour }[] = [];

  /** Once a tick. `expected` is what is asked from this pose on. */
  update(pose: Pose2, expected: Behaviour): Pose2 {
    const { past } = this;
    this.past = [...past.slice(1 - MEMORY_TICKS), { pose, expected }];
    return past.reduce((reached, then) => advance(reached, then.expected, TICK), past.at(0)?.pose ?? pose);
  }
}
