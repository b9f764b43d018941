import type { Point2, Pose2 } from '../../src-shared/geometry';

/** A footprint with a pointed nose, in metres, closed. */
const OUTLINE: Point2[] = [
  [0.7, 0],
  [0.48, 0.38],
  [-0.52, 0.38],
  [-0.52, -0.38],
  [0.48, -0.38],
  [0.7, 0],
];

export function outlineAt({ x, y, yaw }: Pose2): Point2[] {
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  return OUTLINE.map(([ahead, left]) => [x + ahead * cos - left * sin, y + ahead * sin + left * cos]);
}
