import { toyLog } from '../../support/toy-logs';
import { TOY_ROBOTS } from '../../support/toy-robot';

const IDLE_SECONDS = 6;

/** A CSV log of a robot with a pose and an IMU, which stands idle and then drives on one ground. */
export function csvLog(ground, seconds = 40) {
  const robot = { ...TOY_ROBOTS.nimble, poseRate: 100, poseDelay: 0 };
  const latest = {};
  const rows = toyLog(robot, ground, { seconds }).flatMap((sample) => {
    latest[sample.kind] = sample;
    const { command, imu, pose } = latest;
    if (sample.kind !== 'pose') return [];
    const { speed, yawRate } = command.sent;
    return [[speed, yawRate, ...pose.position, ...pose.orientation, ...imu.gyro, ...imu.acceleration]];
  });
  const idle = Array.from({ length: 100 * IDLE_SECONDS }, (_, row) => rows[row % 100]);
  const lines = [...idle, ...rows].map((row, index) =>
    [index / 100, ...row].map((value) => value.toFixed(5)),
  );
  return ['time,cmd_v,cmd_w,x,y,z,qx,qy,qz,qw,wx,wy,wz,ax,ay,az', ...lines].join('\n');
}
