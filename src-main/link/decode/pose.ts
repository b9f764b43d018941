import { compose, invert, type Transform } from '../../../src-shared/geometry';
import type { Profile } from '../../../src-shared/profile';
import { isLegoLoam } from '../topic-names';
import { child, frameName, frameOf, placement, type Fields } from './fields';
import { fromMount, type RobotFrames } from './robot-frames';
import type { Edge } from './transform-tree';

function fromCameraAxes({ position: [x, y, z], orientation: [qx, qy, qz, qw] }: Transform): Transform {
  return { position: [z, x, y], orientation: [qz, qx, qy, qw] };
}

/** `mapFromBase` from Odometry, PoseStamped or PoseWithCovarianceStamped. Twist is often empty, and is not read. */
export function readPose(message: Fields, profile: Profile, frames: RobotFrames): Transform {
  const outer = child(message, 'pose');
  const reported = placement('pose' in outer ? child(outer, 'pose') : outer);
  const cameraAxes = profile.poseAxes ? profile.poseAxes === 'camera' : isLegoLoam(profile.topics.pose);
  // LeGO-LOAM's own name for its frame, once turned to ROS axes, is "map".
  frames.map = cameraAxes ? 'map' : frameOf(message);
  frames.posed = cameraAxes ? '' : frameName(message.child_frame_id);
  frames.hasPose = true;
  const mapFromPosed = cameraAxes ? fromCameraAxes(reported) : reported;
  const byTf = frames.posed === frames.base ? null : frames.locate(frames.posed, { staticOnly: true });
  const baseFromPosed = byTf ?? (profile.mounts?.pose && fromMount(profile.mounts.pose));
  return baseFromPosed ? compose(mapFromPosed, invert(baseFromPosed)) : mapFromPosed;
}

/** The pose by tf, if `updated` moved the base; `missing` where tf does not lead from the map to the base. */
export function readTfPose(
  updated: Edge[],
  profile: Profile,
  frames: RobotFrames,
): { pose: Transform; stamp: number | null } | 'missing' | null {
  const chain = frames.tree.chain(frames.base);
  const moving = chain.find((edge) => !edge.isStatic);
  frames.map = frameName(profile.frames?.map) || (chain.at(-1)?.parent ?? '');
  const pose = frames.tree.lookUp(frames.map, frames.base);
  if (!moving || !pose) return 'missing';
  frames.hasPose = true;
  return updated.includes(moving) ? { pose, stamp: moving.stamp } : null;
}
