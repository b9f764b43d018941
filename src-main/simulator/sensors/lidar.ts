// A spinning LiDAR whose beams shift from scan to scan, so that a few thousand points a scan still fill the map.
import { compose, rotate } from '../../../src-shared/geometry';
import type { Random } from '../../../src-shared/random';
import { header, published } from '../messages';
import type { Husky } from '../vehicle/husky';
import type { Ground } from '../world/ground';
import { castRay } from '../world/rays';
import { LIDAR_MOUNT } from './mounts';
import { NoiseTable } from './noise-table';
import type { Sensor } from './sensor';

const BEAMS = 28;
const AZIMUTHS = 200;
const RANGE = { nearest: 0.4, farthest: 9, noise: 0.008 };
/** The beams are aimed to land evenly on level ground, from this far out, at this spacing, from this height. */
const FOOTPRINT = { first: 0.75, spacing: 0.24, height: 0.83 };
/** The highest beams point at the horizon and above it, this many radians apart, to see uphill. */
const UPWARD = { beams: 4, spacing: 0.07 };
/** Steps of a power of two leave each float's low bytes zero, which halves a compressed recording. */
const STEPS_PER_METRE = 256;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

const FLOAT32 = 7;
const POINT_BYTES = 12;
const FIELDS = ['x', 'y', 'z'].map((name, axis) => ({ name, offset: 4 * axis, datatype: FLOAT32, count: 1 }));

function elevationOf(beam: number): number {
  const downward = Math.min(beam, BEAMS - UPWARD.beams);
  const landing = FOOTPRINT.first + downward * FOOTPRINT.spacing;
  return (beam - downward) * UPWARD.spacing - Math.atan2(FOOTPRINT.height, landing);
}

const rounded = (metres: number): number => Math.round(metres * STEPS_PER_METRE) / STEPS_PER_METRE;

/** x, y, z triples in the sensor's frame. `shift`, from 0 to 1, moves every ray towards its neighbour. */
function scan(husky: Husky, ground: Ground, shift: number, noise: NoiseTable): Float32Array {
  const { position, orientation } = compose(husky.state, LIDAR_MOUNT);
  const up = rotate(orientation, [0, 0, 1]);
  const elevations = Array.from({ length: BEAMS }, (_, beam) => elevationOf(beam + shift));
  const [cosines, sines] = [elevations.map(Math.cos), elevations.map(Math.sin)];
  const points = new Float32Array(3 * BEAMS * AZIMUTHS);
  let filled = 0;
  for (let column = 0; column < AZIMUTHS; column++) {
    const azimuth = (2 * Math.PI * (column + shift)) / AZIMUTHS;
    const [x, y] = [Math.cos(azimuth), Math.sin(azimuth)];
    const out = rotate(orientation, [x, y, 0]);
    let range = RANGE.nearest;
    for (let beam = 0; beam < BEAMS; beam++) {
      const cos = cosines[beam];
      const sin = sines[beam];
      const dx = cos * out[0] + sin * up[0];
      const dy = cos * out[1] + sin * up[1];
      range = castRay(ground, position, dx, dy, cos * out[2] + sin * up[2], range, RANGE.farthest);
      if (Number.isNaN(range)) break;
      const measured = range + noise.at(filled);
      points[filled++] = rounded(measured * cos * x);
      points[filled++] = rounded(measured * cos * y);
      points[filled++] = rounded(measured * sin);
    }
  }
  return points.slice(0, filled);
}

export function lidarSensor(husky: Husky, ground: Ground, random: Random, period: number): Sensor {
  const noise = new NoiseTable(random, RANGE.noise);
  let shift = 0;
  return {
    period,
    read(time) {
      shift = (shift + GOLDEN_RATIO) % 1;
      noise.shuffle();
      const data = new Uint8Array(scan(husky, ground, shift, noise).buffer);
      return published('points', time, {
        header: header(time, LIDAR_MOUNT.frame),
        height: 1,
        width: data.length / POINT_BYTES,
        fields: FIELDS,
        is_bigendian: false,
        point_step: POINT_BYTES,
        row_step: data.length,
        data,
        is_dense: true,
      });
    },
  };
}
