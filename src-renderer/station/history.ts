import { TICK_RATE } from '../../src-shared/behaviour';
import type { Vec3 } from '../../src-shared/geometry';
import type { LiveState } from '../../src-shared/protocol/state';

export const CHART_SECONDS = 20;
const TRAIL_STEP_METRES = 0.1;
const TRAIL_POINTS = 400;
/** Further than any robot goes in a tick: it was reset, or its pose jumped. */
const JUMP_METRES = 2;

/** The recent past of the live state, for the charts and the trails. */
export interface History {
  ticks: LiveState[];
  actual: Vec3[];
  expected: Vec3[];
}

export const NO_HISTORY: History = { ticks: [], actual: [], expected: [] };

/** The trails keep their identity while the robot stands, so that nothing is redrawn. */
export function extendHistory(history: History, live: LiveState): History {
  const ticks = [...history.ticks.slice(-CHART_SECONDS * TICK_RATE), live];
  if (!live.pose) return { ...history, ticks };
  const here = live.pose.position;
  const last = history.actual.at(-1);
  const moved = last ? Math.hypot(here[0] - last[0], here[1] - last[1]) : Infinity;
  if (moved < TRAIL_STEP_METRES) return { ...history, ticks };
  const extend = (trail: Vec3[], point: Vec3): Vec3[] =>
    moved > JUMP_METRES ? [point] : [...trail.slice(1 - TRAIL_POINTS), point];
  const { x, y } = live.expectedPose ?? { x: here[0], y: here[1] };
  return { ticks, actual: extend(history.actual, here), expected: extend(history.expected, [x, y, here[2]]) };
}
