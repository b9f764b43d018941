// What the scene and the charts show of a recording's 15 Hz columns.
import { advance, TICK, TICK_RATE } from '../../../src-shared/behaviour';
import type { Point2, Pose2, Vec3 } from '../../../src-shared/geometry';
import type { Replay } from '../../../src-shared/protocol/replay';
import { makeStrip, type Strip } from '../../charts/traces';
import type { SceneContent } from '../../scene/messages';
import { CHART_SECONDS } from '../../station/history';

export type Columns = Record<keyof Replay['columns'], Float32Array>;

const COLUMN_OF = { speed: 'Speed', yawRate: 'YawRate' } as const;
const TRACK_POINTS = 1500;
const TRAIL_FRAMES = 30 * TICK_RATE;
const TRAIL_STRIDE = 3;
/** As far back as the station goes for the live expected pose. */
const EXPECTED_FRAMES = 3 * TICK_RATE;

export function frameAt(time: number, frames: number): number {
  return Math.min(frames - 1, Math.round(time * TICK_RATE));
}

/** Every `stride`th frame with a pose, from `first` to `last`. */
function posed({ x }: Columns, first: number, last: number, stride: number): number[] {
  const frames: number[] = [];
  // From a multiple of the stride, so that the points hold still during playback.
  for (let frame = first - (first % stride); frame < last; frame += stride) frames.push(frame);
  return [...frames, last].filter((frame) => Number.isFinite(x[frame]));
}

export function wholeTrack(columns: Columns): Point2[] {
  const { x, y } = columns;
  const stride = Math.max(TRAIL_STRIDE, Math.ceil(x.length / TRACK_POINTS));
  return posed(columns, 0, x.length - 1, stride).map((frame) => [x[frame], y[frame]]);
}

function expectedPoseAt({ x, y, yaw, expectedSpeed, expectedYawRate }: Columns, frame: number): Pose2 | null {
  const first = Math.max(0, frame - EXPECTED_FRAMES);
  let pose = { x: x[first], y: y[first], yaw: yaw[first] };
  for (let at = first; at < frame; at++)
    pose = advance(pose, { speed: expectedSpeed[at], yawRate: expectedYawRate[at] }, TICK);
  return Number.isFinite(pose.x + pose.y) ? pose : null;
}

export function trailsUpTo(
  columns: Columns,
  last: number,
): Pick<SceneContent, 'actual' | 'expected' | 'expectedPose'> {
  const { x, y, z } = columns;
  const frames = posed(columns, Math.max(0, last - TRAIL_FRAMES), last, TRAIL_STRIDE);
  return {
    actual: frames.map((frame) => [x[frame], y[frame], z[frame] || 0]),
    expected: frames.flatMap((frame): Vec3[] => {
      const pose = expectedPoseAt(columns, frame);
      return pose ? [[pose.x, pose.y, z[frame] || 0]] : [];
    }),
    expectedPose: expectedPoseAt(columns, last),
  };
}

export function stripAround(columns: Columns | undefined, frame: number): Strip {
  const reach = (CHART_SECONDS * TICK_RATE) / 2;
  const times = Array.from({ length: 2 * reach + 1 }, (_, index) => (index - reach) * TICK);
  return makeStrip(times, (channel, trace, index) => {
    const value = columns?.[`${trace}${COLUMN_OF[channel]}`][frame - reach + index] ?? NaN;
    return Number.isFinite(value) ? value : null;
  });
}
