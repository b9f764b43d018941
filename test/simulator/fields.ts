import { SimulatedRobot } from '../../src-main/simulator/robot';

export const BLIND = { camera: false, lidar: false };

/** One terrain, rising along x at `grade`. */
export function field(terrain, { setbacks = [], grade = 0 } = {}) {
  return {
    bounds: { west: -4, east: 8, south: -4, north: 4 },
    terrainAt: () => terrain,
    heightAt: (x) => grade * x,
    obstacles: [],
    route: [],
    setbacks,
  };
}

/** Holds a command, and returns what the robot published. */
export function hold(robot, command, seconds) {
  return Array.from({ length: Math.round(20 * seconds) }, () => {
    robot.command(command);
    return robot.step(0.05);
  }).flat();
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The steady motion under one command, from the robot's own topics, as one would measure a real robot. */
export async function steadyMotion(scenario, command, seed = 1) {
  const robot = await SimulatedRobot.create({ scenario, seed, sensors: BLIND });
  hold(robot, command, 1);
  const messages = hold(robot, command, 2);
  robot.free();
  const of = (role, read) => mean(messages.filter((m) => m.role === role).map((m) => read(m.message)));
  return {
    speed: of('pose', ({ twist }) => twist.twist.linear.x),
    yawRate: of('imu', ({ angular_velocity }) => angular_velocity.z),
    wheelYawRate: of('joints', ({ velocity: [left, right] }) => ((right - left) * 0.1651) / 0.555),
  };
}

/** Covers the commands of the real wet-grass log. */
const COMMANDS = [0.2, 0.45, 0.7].flatMap((speed) => [0.3, 0.8, 1.3].map((yawRate) => ({ speed, yawRate })));

/** Least-squares gains over a grid of commands. */
export async function gains(scenario) {
  const motions = [];
  for (const [seed, command] of COMMANDS.entries()) motions.push(await steadyMotion(scenario, command, seed));
  const gain = (channel, input) =>
    mean(motions.map((motion, i) => motion[channel] * input(i))) / mean(motions.map((_, i) => input(i) ** 2));
  return {
    speed: gain('speed', (i) => COMMANDS[i].speed),
    yawRate: gain('yawRate', (i) => COMMANDS[i].yawRate),
    yawOfWheels: gain('yawRate', (i) => motions[i].wheelYawRate),
  };
}
