// Messages of the paper's rig at their real sizes: a 640×480 JPEG camera and a 64×1024 Ouster, in a clearing.
import jpeg from 'jpeg-js';
import { profileSchema } from '../../src-shared/profile';
import { seededRandom } from '../../src-shared/random';
import { MOCK_PROFILE } from './mock-bridge';

export const RIG_PROFILE = profileSchema.parse({
  topics: { ...MOCK_PROFILE.topics, camera: '/camera', points: '/points' },
  mounts: { points: { position: [0, 0, 0.6] } },
});
export const RIG_TYPES = { '/camera': 'sensor_msgs/CompressedImage', '/points': 'sensor_msgs/PointCloud2' };

const BEAMS = 64;
const POINT_BYTES = 48;
const FIELD_OF_VIEW = (33.2 * Math.PI) / 180;
const SENSOR_HEIGHT = 0.73;
/** Bushes stand all round, near enough that every point falls on the map: the most work that a scan can be. */
const CLEARING_METRES = 5.5;

export function rigCloud(seed, columns = 1024) {
  const random = seededRandom(seed);
  const floats = new Float32Array((BEAMS * columns * POINT_BYTES) / 4);
  for (let point = 0; point < BEAMS * columns; point++) {
    const slope = Math.tan(FIELD_OF_VIEW * (0.5 - Math.floor(point / columns) / (BEAMS - 1)));
    const azimuth = (2 * Math.PI * (point % columns)) / columns;
    const toGround = slope < 0 ? -SENSOR_HEIGHT / slope : Infinity;
    const range = Math.min(toGround, CLEARING_METRES + 0.3 * Math.sin(9 * azimuth)) + 0.02 * random.normal();
    floats.set(
      [range * Math.cos(azimuth), range * Math.sin(azimuth), range * slope],
      (point * POINT_BYTES) / 4,
    );
  }
  return {
    ...{ height: BEAMS, width: columns, point_step: POINT_BYTES, row_step: columns * POINT_BYTES },
    fields: ['x', 'y', 'z'].map((name, axis) => ({ name, offset: 4 * axis, datatype: 7, count: 1 })),
    ...{ is_bigendian: false, is_dense: true, data: new Uint8Array(floats.buffer) },
  };
}

/** Grass-like, and about as hard to compress: near 100 kB at full size. */
export function rigImage(seed, width = 640, height = 480) {
  const random = seededRandom(seed);
  const data = new Uint8ClampedArray(4 * width * height);
  for (let pixel = 0, level = 0; pixel < width * height; pixel++) {
    level = 0.7 * level + 40 * (random.uniform() - 0.5);
    data.set([90 + level, 130 + level, 60 + level, 255], 4 * pixel);
  }
  return { format: 'jpeg', data: new Uint8Array(jpeg.encode({ width, height, data }, 80).data) };
}

export function rigImu(time, speed, yawRate) {
  const shake = (hertz) => (0.05 + speed) * Math.sin(2 * Math.PI * hertz * time);
  return {
    orientation: { x: 0, y: 0, z: 0, w: 1 },
    angular_velocity: { x: 0.05 * shake(7), y: 0.05 * shake(11), z: yawRate },
    linear_acceleration: { x: 0.3 * shake(17), y: 0.3 * shake(23), z: 9.81 + shake(13) },
  };
}
