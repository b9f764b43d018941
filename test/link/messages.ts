// Well-formed ROS messages for the decoder's tests, and the seeds of its fuzzing.
import { encode as encodePng } from 'fast-png';
import jpeg from 'jpeg-js';
import { createDecoder } from '../../src-main/link/decoder';
import { fromEuler } from '../../src-shared/geometry';
import { profileSchema } from '../../src-shared/profile';

export const xyz = (x = 0, y = 0, z = 0) => ({ x, y, z });
export const turned = (roll = 0, pitch = 0, yaw = 0) => {
  const [x, y, z, w] = fromEuler(roll, pitch, yaw);
  return { x, y, z, w };
};
export const header = (frame_id, time = 0) => ({
  frame_id,
  stamp: { sec: Math.floor(time), nanosec: Math.round((time % 1) * 1e9) },
});
export const pose = (position, orientation = turned()) => ({ position, orientation });
export const tf = (...edges) => ({
  transforms: edges.map(([parent, child, translation, rotation = turned()]) => ({
    header: header(parent),
    child_frame_id: child,
    transform: { translation, rotation },
  })),
});
export const odometry = (position, { frame = 'odom', child = 'base_link', time = 0 } = {}) => ({
  header: header(frame, time),
  child_frame_id: child,
  pose: { pose: pose(position) },
});
export const imu = (gyro, acceleration, { frame = 'imu_link', time = 0 } = {}) => ({
  header: header(frame, time),
  angular_velocity: gyro,
  linear_acceleration: acceleration,
});
export const image = (encoding, width, height, pixels) => ({
  header: header('optical'),
  ...{ encoding, width, height, step: pixels.byteLength / height, is_bigendian: 0 },
  data: new Uint8Array(pixels.buffer),
});
export const cloud = (...points) => ({
  header: header('lidar'),
  ...{ width: points.length, height: 1, point_step: 12, row_step: 12 * points.length },
  fields: ['x', 'y', 'z'].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 })),
  data: new Uint8Array(Float32Array.from(points.flat()).buffer),
});
export const path = (frame, ...points) => ({
  header: header(frame),
  poses: points.map(([x, y]) => ({ pose: pose(xyz(x, y)) })),
});
export const gridMap = (heights, rest = {}) => ({
  info: { header: header('odom'), resolution: 1, length_x: 2, length_y: 2, pose: pose(xyz(10, 20)) },
  layers: ['variance', 'elevation'],
  data: [[0, 0, 0, 0], heights].map((data) => ({ layout: { dim: [{ label: 'column_index' }] }, data })),
  ...rest,
});
export const CAMERA_INFO = { width: 2, height: 2, k: [2, 0, 1, 0, 2, 1, 0, 0, 1] };
export const png = (width, height, data, channels) =>
  encodePng({ width, height, data, channels, depth: 8 * data.BYTES_PER_ELEMENT });
export const greyJpeg = (level) =>
  new Uint8Array(jpeg.encode({ width: 16, height: 16, data: Buffer.alloc(1024, level) }, 90).data);

export async function decoderFor({ topics = {}, ...rest } = {}) {
  const profile = profileSchema.parse({ topics: { command: '/cmd_vel', pose: '/odom', ...topics }, ...rest });
  const decoder = await createDecoder(profile);
  const read = (role, message, received = 100) =>
    decoder.decode({ role, topic: profile.topics[role] ?? `/${role}`, type: '', received, message })[0];
  return { decoder, read };
}
