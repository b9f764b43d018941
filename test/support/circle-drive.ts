// One steady drive round a circle, as CSV rows and as ROS messages. It is commanded more than it achieves.
import { profileSchema } from '../../src-shared/profile';

export const CIRCLE = { start: 1_700_000_000, speed: 0.5, yawRate: 0.2, sent: { speed: 0.6, yawRate: 0.4 } };
const RATE = 50;

export function circleRows(seconds = 3) {
  const { speed, yawRate, sent } = CIRCLE;
  return Array.from({ length: seconds * RATE + 1 }, (_, step) => {
    const time = step / RATE;
    const yaw = yawRate * time;
    const pose = { x: (speed / yawRate) * Math.sin(yaw), y: (speed / yawRate) * (1 - Math.cos(yaw)), yaw };
    const imu = { wx: 0, wy: 0, wz: yawRate, ax: 0, ay: 0, az: 9.8 + Math.sin(2 * Math.PI * 7 * time) };
    return { time, cmd_v: sent.speed, cmd_w: sent.yawRate, ...pose, ...imu };
  });
}

export function toCsv(rows, columns = Object.keys(rows[0])) {
  const cell = (value) => (typeof value === 'number' ? Number(value.toFixed(6)) : (value ?? ''));
  return [columns, ...rows.map((row) => columns.map((name) => cell(row[name])))].join('\n') + '\n';
}

export const vector = (x = 0, y = 0, z = 0) => ({ x, y, z });

export function header(time, frame_id) {
  const [sec, nsec] = [Math.floor(time), Math.round((time % 1) * 1e6) * 1e3];
  return { stamp: { sec, nsec, nanosec: nsec }, frame_id };
}

/** The IMU at 50 Hz, and pose and command at 10 Hz. */
export function circleMessages(seconds = 3) {
  return circleRows(seconds).flatMap(({ x, y, yaw, wz, az, cmd_v, cmd_w, ...row }, step) => {
    const time = CIRCLE.start + row.time;
    const on = (topic, type, message) => ({ topic, type, time, message });
    const imu = on('/imu/data', 'sensor_msgs/Imu', {
      header: header(time, 'base_link'),
      angular_velocity: vector(0, 0, wz),
      linear_acceleration: vector(0, 0, az),
    });
    if (step % 5 !== 0) return [imu];
    const orientation = { ...vector(0, 0, Math.sin(yaw / 2)), w: Math.cos(yaw / 2) };
    return [
      imu,
      on('/odometry/filtered', 'nav_msgs/Odometry', {
        header: header(time, 'map'),
        child_frame_id: 'base_link',
        pose: { pose: { position: vector(x, y), orientation } },
      }),
      on('/cmd_vel', 'geometry_msgs/Twist', { linear: vector(cmd_v), angular: vector(0, 0, cmd_w) }),
    ];
  });
}

const ROLES = { '/imu/data': 'imu', '/odometry/filtered': 'pose', '/cmd_vel': 'demonstration' };

export const circleProfile = profileSchema.parse({
  name: 'circler',
  topics: { command: '/cmd_vel', pose: '/odometry/filtered', imu: '/imu/data' },
});

/** As the link hands them to a recorder, from time zero. */
export function circleRecord(seconds = 3) {
  return circleMessages(seconds).map(({ time, ...rest }) => {
    return { ...rest, role: ROLES[rest.topic], received: Math.round((time - CIRCLE.start) * RATE) / RATE };
  });
}
