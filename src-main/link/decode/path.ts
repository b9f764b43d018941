import { InputError } from '../../../src-shared/errors';
import { transformPoint, type Point2, type Transform } from '../../../src-shared/geometry';
import { MAX_WAYPOINTS } from '../../../src-shared/route';
import { child, children, vector, type Fields } from './fields';

/** The waypoints of a nav_msgs/Path. */
export function readPath(message: Fields): Point2[] {
  const poses = children(message, 'poses');
  if (poses.length > MAX_WAYPOINTS)
    throw new InputError(`it has ${poses.length} poses, and the limit is ${MAX_WAYPOINTS}`);
  return poses.map((stamped) => {
    const [x, y] = vector(child(stamped, 'pose'), 'position');
    if (!Number.isFinite(x + y)) throw new InputError('one of its positions is not finite');
    return [x, y];
  });
}

export function placePath(points: Point2[], mapFromPath: Transform): Point2[] {
  return points.map((point) => {
    const [x, y] = transformPoint(mapFromPath, [...point, 0]);
    return [x, y];
  });
}
