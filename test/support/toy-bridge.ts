// A toy robot as a user would bring it: logs as CSV, and the robot itself behind rosbridge, in real time.
import { onTestFinished } from 'vitest';
import { now } from '../../src-main/runtime/clock';
import { yawOf } from '../../src-shared/geometry';
import { MockBridge } from './mock-bridge';

const STEP_MILLISECONDS = 10;
const xyz = ([x, y, z]) => ({ x, y, z });

/** One row for each IMU sample, with the newest command and pose repeated beside it. */
export function toyCsv(samples, terrain) {
  const newest = {};
  const rows = samples.flatMap((sample) => {
    newest[sample.kind] = sample;
    const { command, pose } = newest;
    if (sample.kind !== 'imu' || !command || !pose) return [];
    const place = [...pose.position.slice(0, 2), yawOf(pose.orientation)];
    const numbers = [sample.time, command.sent.speed, command.sent.yawRate, ...place];
    return [[...[...numbers, ...sample.gyro, ...sample.acceleration].map((n) => n.toFixed(5)), terrain]];
  });
  return ['time,cmd_v,cmd_w,x,y,yaw,wx,wy,wz,ax,ay,az,terrain', ...rows].join('\n');
}

/** Serves the robot until the test ends, calling `each` on every step. Its odometry leaves the twist empty. */
export async function serveToy(robot, each) {
  const bridge = await MockBridge.start();
  bridge.poseMode = bridge.imuMode = 'silent';
  const started = now();
  const timer = setInterval(() => {
    for (const sample of robot.runUntil(now() - started))
      bridge.publish(sample.kind === 'imu' ? '/imu/data' : '/odom', messageOf(sample));
    for (const { speed, yawRate } of bridge.commands.splice(0)) robot.command({ speed, yawRate });
    each();
  }, STEP_MILLISECONDS);
  onTestFinished(() => {
    clearInterval(timer);
    return bridge.close();
  });
  return bridge.url;
}

/** Stamped with the robot's own uptime. */
function messageOf({ kind, time, gyro, acceleration, position, orientation }) {
  const stamp = { secs: 100 + Math.floor(time), nsecs: Math.floor((time % 1) * 1e9) };
  if (kind === 'imu') {
    const header = { stamp, frame_id: 'base_link' };
    return { header, angular_velocity: xyz(gyro), linear_acceleration: xyz(acceleration) };
  }
  return {
    header: { stamp, frame_id: 'odom' },
    child_frame_id: 'base_link',
    pose: { pose: { position: xyz(position), orientation: { ...xyz(orientation), w: orientation[3] } } },
    twist: { twist: { linear: xyz([0, 0, 0]), angular: xyz([0, 0, 0]) } },
  };
}
