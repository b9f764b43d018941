import type { Point2 } from '../../../src-shared/geometry';
import { distance, lengthOf, nearestOnSegment } from './polyline';

/** A robot this near the route steers onto it. From further away it is led to the first waypoint. */
const NEAR_METRES = 1.25;
/** An earlier part of the route is preferred, unless a later one is nearer by this much. */
const EARLIER_BONUS_METRES = 0.75;
/** With less than this ahead, a robot is at the end of a route that it has yet to drive. */
const LEAST_AHEAD_METRES = 1.5;

/** The points to drive through from `position`. There are always at least two. */
export function joinRoute(
  waypoints: readonly Point2[],
  position: Point2,
  leastAhead = LEAST_AHEAD_METRES,
): Point2[] {
  const nearest = waypoints.slice(1).map((end, i) => nearestOnSegment(waypoints[i], end, position));
  const gaps = nearest.map((point) => distance(point, position));
  const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
  const reach = Math.min(NEAR_METRES, least + EARLIER_BONUS_METRES);
  const segment = gaps.findIndex((gap) => gap <= reach);
  if (segment >= 0) {
    const ahead = [nearest[segment], ...waypoints.slice(segment + 1)];
    if (lengthOf(ahead) >= Math.min(leastAhead, lengthOf(waypoints) / 2)) return ahead;
  }
  return [position, ...waypoints];
}
