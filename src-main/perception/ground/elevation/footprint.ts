import type { Profile } from '../../../../src-shared/profile';
import { MAP_REACH } from './elevation-map';

/** The rectangle that the robot covers, about the origin of its base frame. */
export interface Footprint {
  halfLength: number;
  halfWidth: number;
}

/** A skid-steer robot's wheelbase is close to its track, and its tyres about as wide as their radius. */
export function footprintOf({ footprint, track, wheelRadius }: Profile): Footprint {
  const { length, width } = footprint ?? { length: track + 2.8 * wheelRadius, width: track + wheelRadius };
  return { halfLength: Math.min(length, MAP_REACH) / 2, halfWidth: Math.min(width, MAP_REACH) / 2 };
}
