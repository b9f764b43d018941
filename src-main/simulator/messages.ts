// The pieces of ROS 1 messages, with ROS 1's field names.
import type { Behaviour } from '../../src-shared/behaviour';
import type { Quat, Vec3 } from '../../src-shared/geometry';
import { TOPICS, TYPES, type TopicRole } from './profile';

export interface SimMessage {
  role: TopicRole;
  topic: string;
  type: string;
  /** When it reaches the station, on the robot's clock. */
  received: number;
  message: object;
}

export function published(role: TopicRole, received: number, message: object): SimMessage {
  return { role, topic: TOPICS[role], type: TYPES[role], received, message };
}

export function stamp(time: number): { secs: number; nsecs: number } {
  const secs = Math.floor(time);
  return { secs, nsecs: Math.floor((time - secs) * 1e9) };
}

export function header(time: number, frame: string): object {
  return { seq: 0, stamp: stamp(time), frame_id: frame };
}

export function vector([x, y, z]: Vec3): { x: number; y: number; z: number } {
  return { x, y, z };
}

export function quaternion([x, y, z, w]: Quat): { x: number; y: number; z: number; w: number } {
  return { x, y, z, w };
}

export function twist({ speed, yawRate }: Behaviour): object {
  return { linear: vector([speed, 0, 0]), angular: vector([0, 0, yawRate]) };
}

/** A row-major covariance matrix with these deviations on its diagonal. */
export function covariance(deviations: number[]): number[] {
  return deviations.flatMap((deviation, row) => deviations.map((_, i) => (i === row ? deviation ** 2 : 0)));
}
