import type { Behaviour } from '../../../src-shared/behaviour';
import type { WheelSample } from '../samples';

/** What the robot would do if its wheels did not slip; null where they report no speed. */
export function wheelMotion({ left, right }: WheelSample, track: number): Behaviour | null {
  if (!Number.isFinite(left + right)) return null;
  return { speed: (left + right) / 2, yawRate: (right - left) / track };
}
