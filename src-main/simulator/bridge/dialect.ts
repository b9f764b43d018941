// What differs between rosbridge on ROS 1 and on ROS 2.
import { z } from 'zod';
import type { Behaviour } from '../../../src-shared/behaviour';

export type RosVersion = 1 | 2;

export interface Dialect {
  version: RosVersion;
  /** The command topic's type, in the short form. */
  commandType: string;
  /** The name by which this ROS lists a type. */
  listed(type: string): string;
  /** The short form of a type that a client named, or null if this ROS would not find it. */
  resolve(type: string): string | null;
  /** A message of ours, in this ROS's field names. */
  translate(message: unknown): unknown;
  /** Whether a subscriber that asked for CBOR ever gets this type. */
  encodesAsCbor(type: string): boolean;
}

/** Their float64 arrays break the ROS 1 bridge's CBOR encoder. */
const NOT_IN_ROS1_CBOR = new Set(['nav_msgs/Odometry', 'sensor_msgs/Imu', 'sensor_msgs/JointState']);
const ROS2_FIELDS = new Map([
  ['secs', 'sec'],
  ['nsecs', 'nanosec'],
]);

function inRos2Fields(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(inRos2Fields);
  const fields = Object.entries(value).filter(([name]) => name !== 'seq');
  return Object.fromEntries(
    fields.map(([name, field]) => [ROS2_FIELDS.get(name) ?? name, inRos2Fields(field)]),
  );
}

export const DIALECTS: Readonly<Record<RosVersion, Dialect>> = {
  1: {
    version: 1,
    commandType: 'geometry_msgs/Twist',
    listed: (type) => type,
    resolve: (type) => (/^\w+\/\w+$/.test(type) ? type : null),
    translate: (message) => message,
    encodesAsCbor: (type) => !NOT_IN_ROS1_CBOR.has(type),
  },
  2: {
    version: 2,
    commandType: 'geometry_msgs/TwistStamped',
    listed: (type) => type.replace('/', '/msg/'),
    resolve: (type) => (/^\w+\/(msg\/)?\w+$/.test(type) ? type.replace('/msg/', '/') : null),
    translate: inRos2Fields,
    encodesAsCbor: () => true,
  },
};

// The bridge fills in a missing field, and drops a message with one too many.
const coordinate = z.number().default(0);
const vector = z.strictObject({ x: coordinate, y: coordinate, z: coordinate }).prefault({});
const twist = z.strictObject({ linear: vector, angular: vector }).prefault({});
const ros2Header = z.strictObject({
  stamp: z.strictObject({ sec: z.int().optional(), nanosec: z.int().min(0).optional() }).optional(),
  frame_id: z.string().optional(),
});
const twistStamped = z
  .strictObject({ header: ros2Header.optional(), twist })
  .transform((stamped) => stamped.twist);

/** Null for a message that the bridge would drop. */
export function readCommand({ version }: Dialect, message: unknown): Behaviour | null {
  const { data } = (version === 1 ? twist : twistStamped).safeParse(message);
  return data ? { speed: data.linear.x, yawRate: data.angular.z } : null;
}
