// What a column can be, and the headings that it goes by. Headings are compared by letters and digits alone.
import type { Quantity } from './units';

interface ColumnKind {
  quantity: Quantity;
  aliases: string[];
}

/** `names` has # where the axis goes. */
function axis(quantity: Quantity, names: string, letter: string): ColumnKind {
  return { quantity, aliases: names.replaceAll('#', letter).split(' ') };
}

function kind(quantity: Quantity, names: string): ColumnKind {
  return { quantity, aliases: names.split(' ') };
}

const POSITION = 'icp_pos_# icp_# pos_# position_# pose_# pose.position.# pose.pose.position.#';
const QUATERNION = 'icp_quat_# quat_# pose.orientation.# pose.pose.orientation.#';
const GYRO =
  'g# gyro_# gyr_# gyroscope_# omega_# ang_vel_# angular_vel_# angular_velocity_# imu_# imu_w# imu_g# ' +
  'imu_gyro_# imu_angular_velocity_# w_RS_S_#';
const ACCELEROMETER =
  'acc_# accel_# acceleration_# accelerometer_# lin_acc_# linear_accel_# linear_acceleration_# imu_a# ' +
  'imu_acc_# imu_accel_# imu_acceleration_# imu_linear_acceleration_# a_RS_S_#';

export const COLUMN_KINDS = {
  time: kind('time', 't stamp timestamp ros_time'),
  cmd_v: kind('speed', 'cmd_vel_x cmd_vel.linear.x linear.x'),
  cmd_w: kind('turn', 'cmd_vel_omega cmd_vel.angular.z angular.z'),
  x: axis('length', POSITION, 'x'),
  y: axis('length', POSITION, 'y'),
  z: axis('length', POSITION, 'z'),
  yaw: kind('angle', 'icp_yaw pose_yaw'),
  qx: axis('none', QUATERNION, 'x'),
  qy: axis('none', QUATERNION, 'y'),
  qz: axis('none', QUATERNION, 'z'),
  qw: axis('none', QUATERNION, 'w'),
  wx: axis('turn', GYRO, 'x'),
  wy: axis('turn', GYRO, 'y'),
  wz: axis('turn', GYRO, 'z'),
  ax: axis('acceleration', ACCELEROMETER, 'x'),
  ay: axis('acceleration', ACCELEROMETER, 'y'),
  az: axis('acceleration', ACCELEROMETER, 'z'),
  wheel_left: kind('speed', 'velL meas_left_vel'),
  wheel_right: kind('speed', 'velR meas_right_vel'),
  current_left: kind('current', 'curL left_current left_wheel_current'),
  current_right: kind('current', 'curR right_current right_wheel_current'),
  terrain: kind('none', 'label'),
} satisfies Record<string, ColumnKind>;

export type ColumnRole = keyof typeof COLUMN_KINDS;
export type NumericRole = Exclude<ColumnRole, 'time' | 'terrain'>;
export const COLUMN_ROLES = Object.keys(COLUMN_KINDS) as ColumnRole[];

/** Headings that are known not to be in their role's unit: the DRIVE logs give wheel speeds in rad/s. */
export const IMPLIED_UNITS: ReadonlyMap<string, string> = new Map(
  ['meas_left_vel', 'meas_right_vel'].map((name) => [keyOf(name), 'rad/s']),
);

/** `rostopic echo -p` starts its headings with `field.`. */
export function keyOf(name: string): string {
  const plain = name.normalize('NFKC').toLowerCase();
  return plain.replace(/^\s*field\./, '').replace(/[^\p{L}\p{N}]/gu, '');
}

const ROLE_OF_KEY = new Map(
  COLUMN_ROLES.flatMap((role) => [role, ...COLUMN_KINDS[role].aliases].map((name) => [keyOf(name), role])),
);

export function roleOfHeading(name: string): ColumnRole | undefined {
  return ROLE_OF_KEY.get(keyOf(name));
}
