// A kinematic robot that shares no code or constants with the simulator, so that nothing is tuned to one machine.
import { advance, STILL, type Behaviour } from '../../src-shared/behaviour';
import { fromEuler } from '../../src-shared/geometry';
import { profileSchema } from '../../src-shared/profile';
import { seededRandom } from '../../src-shared/random';

export const TOY_STEP = 1 / 300;
const COMMAND_TIMEOUT = 0.5;

/**
 * `stick` is the operator's command there. `hum` is the ground's vibration: a tone in Hz (or none), and its size in
 * m/s² at 1 m/s.
 */
export const TOY_GROUNDS = {
  tarmac: { stick: 0.85, share: { speed: 0.97, yawRate: 0.8 }, hum: { hertz: 21, size: 0.25 } },
  meadow: { stick: 0.7, share: { speed: 0.8, yawRate: 0.55 }, hum: { hertz: 4, size: 0.7 } },
  scree: { stick: 0.4, share: { speed: 0.85, yawRate: 0.65 }, hum: { hertz: 11, size: 3 } },
};

const NIMBLE = {
  grounds: TOY_GROUNDS,
  /** A factor on the operator's stick. */
  size: 1,
  /** Commands below this are lost in friction. */
  deadBand: 0,
  /** Vibration grows as the speed to this power. */
  humPower: 1,
  delay: 0.04,
  lag: 0.12,
  imuRate: 100,
  gyroNoise: 0.01,
  poseRate: 20,
  poseDelay: 0.02,
  poseNoise: 0.003,
  limits: { speed: 1.5, yawRate: 2.5 },
};

export const TOY_ROBOTS = {
  nimble: NIMBLE,
  sluggish: {
    ...NIMBLE,
    delay: 0.15,
    lag: 0.4,
    imuRate: 50,
    poseRate: 10,
    poseDelay: 0.08,
    poseNoise: 0.008,
  },
  noisy: { ...NIMBLE, delay: 0.08, lag: 0.2, gyroNoise: 0.04, poseRate: 10, poseNoise: 0.02 },
  slowPose: { ...NIMBLE, delay: 0.1, lag: 0.25, poseRate: 4, poseDelay: 0.1, poseNoise: 0.01 },
  noGyro: { ...NIMBLE, gyroNoise: NaN, poseRate: 10, poseNoise: 0.005 },
  large: { ...NIMBLE, size: 3, delay: 0.1, lag: 0.3, imuRate: 150, limits: { speed: 5, yawRate: 3 } },
  small: { ...NIMBLE, size: 0.35, deadBand: 0.03, poseNoise: 0.001, limits: { speed: 0.5, yawRate: 2 } },
};

export const toyProfile = (build) =>
  profileSchema.parse({
    name: 'toy',
    topics: { command: '/cmd_vel', pose: '/odom', imu: '/imu/data' },
    limits: build.limits,
  });

export class ToyRobot {
  pose;
  velocity: Behaviour = STILL;
  /** What goes wrong: factors on the shares, seconds more of delay, and radians of veer for each metre. */
  setback = { speed: 1, yawRate: 1, delay: 0, veer: 0 };
  private steps = 0;
  private commands = [];
  private inForce = { time: -Infinity, behaviour: STILL };
  private posesOnTheWay = [];
  private random;

  /** `groundAt` names the ground under a pose. */
  constructor(
    readonly build,
    readonly groundAt,
    { seed = 1, start = { x: 0, y: 0, yaw: 0 } } = {},
  ) {
    this.pose = start;
    this.random = seededRandom(seed);
  }

  get time() {
    return this.steps * TOY_STEP;
  }

  get ground() {
    return this.groundAt(this.pose);
  }

  command(behaviour) {
    this.commands.push({ time: this.time + this.build.delay + this.setback.delay, behaviour });
  }

  /** Moves on to `time`, and returns the samples that arrive meanwhile, each with when it was `received`. */
  runUntil(time) {
    const samples = [];
    while (this.time < time - TOY_STEP / 2) {
      const acceleration = this.move();
      if (this.isDue(this.build.imuRate)) samples.push(this.feel(acceleration));
      if (this.isDue(this.build.poseRate)) this.posesOnTheWay.push(this.locate());
      while (this.posesOnTheWay[0]?.received <= this.time + 1e-9) samples.push(this.posesOnTheWay.shift());
    }
    return samples;
  }

  private isDue(rate) {
    return rate > 0 && this.steps % Math.round(1 / rate / TOY_STEP) === 0;
  }

  private move() {
    while (this.commands[0]?.time <= this.time) this.inForce = this.commands.shift();
    const asked = this.time - this.inForce.time < COMMAND_TIMEOUT ? this.inForce.behaviour : STILL;
    const { share } = this.build.grounds[this.ground];
    const felt = (command) => (Math.abs(command) < this.build.deadBand ? 0 : command);
    const { speed, yawRate } = this.velocity;
    const { setback } = this;
    const acceleration = (felt(asked.speed) * share.speed * setback.speed - speed) / this.build.lag;
    const turn = felt(asked.yawRate) * share.yawRate * setback.yawRate + setback.veer * speed;
    this.velocity = {
      speed: speed + acceleration * TOY_STEP,
      yawRate: yawRate + ((turn - yawRate) / this.build.lag) * TOY_STEP,
    };
    this.pose = advance(this.pose, this.velocity, TOY_STEP);
    this.steps++;
    return acceleration;
  }

  private feel(acceleration) {
    const { speed, yawRate } = this.velocity;
    const { hertz, size } = this.build.grounds[this.ground].hum;
    const { time, random, build } = this;
    const tone = (phase) => (hertz ? Math.sin(2 * Math.PI * hertz * time + phase) : 0);
    const shake = (phase) => size * Math.abs(speed) ** build.humPower * (tone(phase) + 0.4 * random.normal());
    const gyro = (phase, part) => part * shake(phase) + build.gyroNoise * random.normal();
    const accelerometer = (phase, part) => part * shake(phase) + 0.02 * random.normal();
    return {
      kind: 'imu',
      time,
      received: time,
      gyro: [gyro(0, 0.08), gyro(1, 0.08), yawRate + gyro(2, 0.01)],
      acceleration: [
        acceleration + accelerometer(3, 0.4),
        speed * yawRate + accelerometer(4, 0.4),
        9.81 + accelerometer(5, 1),
      ],
    };
  }

  private locate() {
    const { x, y, yaw } = this.pose;
    const noise = () => this.build.poseNoise * this.random.normal();
    return {
      kind: 'pose',
      time: this.time,
      received: this.time + this.build.poseDelay,
      position: [x + noise(), y + noise(), 0],
      orientation: fromEuler(0, 0, yaw + noise() / 2),
    };
  }
}
