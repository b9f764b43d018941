import type { Random } from '../../../src-shared/random';
import { header, published } from '../messages';
import type { Husky } from '../vehicle/husky';
import type { Sensor } from './sensor';

const PERIOD = 0.05;
const NOISE = { rate: 0.02, current: 0.15 };
const JOINTS = ['front_left_wheel', 'front_right_wheel', 'rear_left_wheel', 'rear_right_wheel'];

/** One encoder a side, as on the Husky. `effort` carries the motor's current, in amperes. */
export function encoderSensor({ driveTrain }: Husky, random: Random): Sensor {
  const motors = [driveTrain.left, driveTrain.right];
  const frontAndRear = (sides: number[]): number[] => [...sides, ...sides];
  return {
    period: PERIOD,
    read: (time) =>
      published('joints', time, {
        header: header(time, ''),
        name: JOINTS,
        position: frontAndRear(motors.map(({ angle }) => angle)),
        // An encoder that is not turning reads exactly zero.
        velocity: frontAndRear(
          motors.map(({ rate }) => rate + NOISE.rate * Math.tanh(rate) * random.normal()),
        ),
        effort: frontAndRear(
          motors.map(({ current }) => Math.abs(current + NOISE.current * random.normal())),
        ),
      }),
  };
}
