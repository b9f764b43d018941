import { flatten, type Point2, type Pose2 } from '../../src-shared/geometry';
import { Draft } from '../station/draft.svelte';
import { station } from '../station/station.svelte';

const STEP_METRES = 3;
const ARRIVED_METRES = 0.5;

export const route = new Draft<Point2[]>(
  () => station.state?.route ?? [],
  (waypoints) => station.act('setRoute', { waypoints }),
);

/** A click that only brings the window forward must not bend a route that is under way. */
export function canEditRoute(): boolean {
  return station.driving && station.mode !== 'autonomy' && station.mode !== 'paused';
}

function robotPose(): Pose2 | null {
  return station.live?.pose ? flatten(station.live.pose) : null;
}

/** The route so far. One that the robot has just driven to its end is done with. */
function laid(): Point2[] {
  const [robot, end] = [robotPose(), route.value.at(-1)];
  const atEnd = robot && end && Math.hypot(end[0] - robot.x, end[1] - robot.y) < ARRIVED_METRES;
  return atEnd && station.live?.cause?.code === 'goal' ? [] : route.value;
}

/** A new route starts where the robot stands. */
export function addWaypoint(point: Point2): void {
  const robot = robotPose();
  const start: Point2[] = robot ? [[robot.x, robot.y]] : [];
  route.value = [...(laid().length > 0 ? laid() : start), point];
}

export function scenarioRoute(): Point2[] {
  return station.state?.simulator?.route ?? [];
}

/** With no route laid, the simulated robot takes its scenario's. */
export async function go(): Promise<void> {
  if (route.value.length === 0) route.value = scenarioRoute();
  if (station.mode === 'disarmed' && !(await station.act('arm', {}))) return;
  await station.act('go', {});
}

export function removeWaypoint(): void {
  route.value = route.value.length > 2 ? route.value.slice(0, -1) : [];
}

/** Lays a route without a pointer: one step on from its end, after turning left by `turn` radians. */
export function extendRoute(turn: number): void {
  const robot = robotPose();
  if (!robot) return;
  const [x, y] = laid().at(-1) ?? [robot.x, robot.y];
  const before = laid().at(-2);
  const heading = turn + (before ? Math.atan2(y - before[1], x - before[0]) : robot.yaw);
  addWaypoint([x + STEP_METRES * Math.cos(heading), y + STEP_METRES * Math.sin(heading)]);
}

export function routeLength(points: Point2[]): number {
  return points.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - points[i][0], y - points[i][1]), 0);
}
