import { flatten, wrapAngle, type Pose2, type Transform } from '../../src-shared/geometry';

const VISIBLE_METRES = 0.02;
const VISIBLE_RADIANS = 0.015;

const flat = (pose: Pose2 | Transform): Pose2 => ('yaw' in pose ? pose : flatten(pose));

function differs(a: Pose2, b: Pose2): boolean {
  return (
    Math.hypot(a.x - b.x, a.y - b.y) > VISIBLE_METRES || Math.abs(wrapAngle(a.yaw - b.yaw)) > VISIBLE_RADIANS
  );
}

/** Makes a filter that keeps giving the same pose until it has visibly moved, so that noise draws no frames. */
export function steady<Pose extends Pose2 | Transform>(): (pose: Pose | null) => Pose | null {
  let shown: Pose | null = null;
  return (pose) => {
    if (!pose || !shown || differs(flat(pose), flat(shown))) shown = pose;
    return shown;
  };
}
