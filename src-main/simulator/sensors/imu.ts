// The body's own motion, plus the shaking of ground too fine for the height grid, plus the sensor's errors.
import type { Vec3 } from '../../../src-shared/geometry';
import type { Random } from '../../../src-shared/random';
import { covariance, header, published, quaternion, vector } from '../messages';
import { SIMULATOR_PROFILE } from '../profile';
import { add, scale, subtract } from '../vectors';
import type { Husky } from '../vehicle/husky';
import { GRAVITY } from '../vehicle/physics';
import { TERRAINS } from '../world/terrains';
import { IMU_MOUNT } from './mounts';
import type { Sensor } from './sensor';

const PERIOD = 0.01;
const NOISE = { gyro: 0.002, acceleration: 0.02, orientation: 0.01 };
const GYRO_BIAS = 0.0005;
/** The rim speed at which a terrain's vibration is stated, in m/s. */
const REFERENCE_SPEED = 0.5;
/** How vibration is shared among the axes: m/s² and rad/s for each m/s² of its strength. */
const SHAKE: Record<'acceleration' | 'gyro', Vec3> = {
  acceleration: [1.2, 1.3, 1],
  gyro: [0.04, 0.05, 0.012],
};
/** The resonator's pole radius. Nearer to 1 gives a purer tone. */
const RINGING = 0.8;

const COVARIANCES = {
  orientation_covariance: covariance(Array<number>(3).fill(NOISE.orientation)),
  angular_velocity_covariance: covariance(Array<number>(3).fill(NOISE.gyro)),
  linear_acceleration_covariance: covariance(Array<number>(3).fill(NOISE.acceleration)),
};

/** Band-limited noise of deviation 1, whose centre frequency may change at each sample. */
function resonator(random: Random): (frequency: number) => number {
  let real = 0;
  let imaginary = 0;
  return (frequency) => {
    const cos = RINGING * Math.cos(2 * Math.PI * frequency * PERIOD);
    const sin = RINGING * Math.sin(2 * Math.PI * frequency * PERIOD);
    const kick = Math.sqrt(2 * (1 - RINGING ** 2)) * random.normal();
    [real, imaginary] = [cos * real - sin * imaginary + kick, sin * real + cos * imaginary];
    return real;
  };
}

function shaker(random: Random, shares: Vec3): (strength: number, frequency: number) => Vec3 {
  const [x, y, z] = shares.map(() => resonator(random));
  return (strength, hertz) =>
    scale([shares[0] * x(hertz), shares[1] * y(hertz), shares[2] * z(hertz)], strength);
}

/** Both the strength and the pitch of the shaking rise with the wheels' speed. */
function vibrationOf(husky: Husky): [strength: number, frequency: number] {
  const { left, right } = husky.driveTrain;
  const rim = (SIMULATOR_PROFILE.wheelRadius * (Math.abs(left.rate) + Math.abs(right.rate))) / 2;
  const { strength, frequency } = TERRAINS[husky.terrain()].vibration;
  const pace = rim / REFERENCE_SPEED;
  return [strength * husky.condition.harshness * pace ** 0.75, frequency * (0.75 + 0.25 * pace)];
}

export function imuSensor(husky: Husky, random: Random): Sensor {
  const noise = (deviation: number): Vec3 =>
    scale([random.normal(), random.normal(), random.normal()], deviation);
  const bias = noise(GYRO_BIAS);
  const shakeGyro = shaker(random, SHAKE.gyro);
  const shakeAcceleration = shaker(random, SHAKE.acceleration);
  let lastVelocity = husky.state.velocity;
  return {
    period: PERIOD,
    read(time) {
      const { velocity, spin, orientation } = husky.state;
      const felt = husky.inBase(add(scale(subtract(velocity, lastVelocity), 1 / PERIOD), [0, 0, GRAVITY]));
      lastVelocity = velocity;
      const vibration = vibrationOf(husky);
      const gyro = add(add(husky.inBase(spin), shakeGyro(...vibration)), add(bias, noise(NOISE.gyro)));
      const acceleration = add(add(felt, shakeAcceleration(...vibration)), noise(NOISE.acceleration));
      return published('imu', time, {
        header: header(time, IMU_MOUNT.frame),
        orientation: quaternion(orientation),
        angular_velocity: vector(gyro),
        linear_acceleration: vector(acceleration),
        ...COVARIANCES,
      });
    },
  };
}
