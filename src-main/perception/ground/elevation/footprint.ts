import type { Profile } from '../../../../src-shared/profile';

/** The rectangle that the robot covers, about the origin of its base frame. */
export interface Footprint {
  halfLength: number;
  halfWidth: number;
}

/** A skid-steer robot's wheelbase is close to its track, and its tyres about as wide as their radius. */
export function footprintOf({ footprint, track, wheelRadius }: Profile): Footprint {
  if (footprint) return { halfLength: footprint.length / 2, halfWidth: footprint.width / 2 };
  return { halfLength: track / 2 + 1.4 * wheelRadius, halfWidth: track / 2 + wheelRadius / 2 };
}
