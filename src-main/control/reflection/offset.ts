import { perChannel, type Behaviour } from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import type { OffsetSettings } from '../../../src-shared/settings';

/** `expected` plus an offset: `strength` of the way to `reflected`, with the operator's trims and limits. */
export function applyOffset(
  expected: Behaviour,
  reflected: Behaviour,
  strength: number,
  settings: OffsetSettings,
): Behaviour {
  const { speed, yawRate } = perChannel((c) => {
    const limit = settings[c].limit ?? Infinity;
    return expected[c] + clamp(strength * (reflected[c] - expected[c]) + settings[c].trim, -limit, limit);
  });
  // An offset never reverses the robot, nor moves one that should turn on the spot.
  return { speed: speed * expected.speed > 0 ? speed : 0, yawRate };
}
