import type { Topics } from '../../src-shared/profile';

export type Role = keyof Topics;

/** One ROS message as a plain object, from the link or from a file: both take the same path from here. */
export interface RosMessage {
  role: Role;
  topic: string;
  /** In the short form, `sensor_msgs/Imu`, for ROS 1 and ROS 2 alike. */
  type: string;
  /** When it arrived, in seconds on the station's clock (in a file, the log's clock). */
  received: number;
  /** Either dialect's fields. Bytes may be base64 or a Uint8Array, and NaN may be null. */
  message: unknown;
}
