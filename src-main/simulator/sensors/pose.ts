// A pose as SLAM gives it: late, wandering a little, and jittering.
import { fromEuler, multiply } from '../../../src-shared/geometry';
import type { Random } from '../../../src-shared/random';
import { Drift } from '../drift';
import { covariance, header, published, quaternion, twist, vector } from '../messages';
import { add } from '../vectors';
import type { Husky } from '../vehicle/husky';
import { BASE_FRAME, MAP_FRAME } from './mounts';
import type { Sensor } from './sensor';

const PERIOD = 0.05;
const LATENCY = 0.04;
const WANDER = { metres: 0.01, radians: 0.003, seconds: 5 };
const JITTER = { metres: 0.0015, radians: 0.001 };
const TWIST_NOISE = 0.02;

const POSE_COVARIANCE = covariance([0, 1, 2, 3, 4, 5].map((i) => (i < 3 ? WANDER.metres : WANDER.radians)));
const TWIST_COVARIANCE = covariance(Array<number>(6).fill(TWIST_NOISE));

function error(random: Random, unit: 'metres' | 'radians'): () => number {
  const wander = new Drift(random, WANDER[unit], WANDER.seconds);
  return () => wander.next(PERIOD) + JITTER[unit] * random.normal();
}

export function poseSensor(husky: Husky, random: Random): Sensor {
  const [x, y, z] = [0, 1, 2].map(() => error(random, 'metres'));
  const [roll, pitch, yaw] = [0, 1, 2].map(() => error(random, 'radians'));
  return {
    period: PERIOD,
    read(time) {
      const { position, orientation } = husky.state;
      const { speed, yawRate } = husky.behaviour();
      const pose = {
        position: vector(add(position, [x(), y(), z()])),
        orientation: quaternion(multiply(orientation, fromEuler(roll(), pitch(), yaw()))),
      };
      const motion = twist({
        speed: speed + TWIST_NOISE * random.normal(),
        yawRate: yawRate + TWIST_NOISE * random.normal(),
      });
      return published('pose', time + LATENCY, {
        header: header(time, MAP_FRAME),
        child_frame_id: BASE_FRAME,
        pose: { pose, covariance: POSE_COVARIANCE },
        twist: { twist: motion, covariance: TWIST_COVARIANCE },
      });
    },
  };
}
