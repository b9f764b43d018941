import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-shared/random';
import * as ros from './messages';

const { decoderFor, header, xyz, turned } = ros;
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const QUARTER = Math.PI / 2;

describe('a pose', () => {
  it.for([
    ['Odometry', ros.odometry(xyz(1, 2, 3))],
    ['PoseStamped', { header: header('map'), pose: ros.pose(xyz(1, 2, 3)) }],
    [
      'PoseWithCovarianceStamped',
      { header: header('map'), pose: { pose: ros.pose(xyz(1, 2, 3)), covariance: [null] } },
    ],
    ['tf', ros.tf(['map', 'odom', xyz(1), turned(0, 0, QUARTER)], ['odom', 'base_link', xyz(2, 0, 3)])],
  ])('comes from %s', async ([, message]) => {
    const { read } = await decoderFor();
    expect(read('pose', message).position).toEqual(near([1, 2, 3]));
  });

  it('from tf comes only when the base moves, and says when tf lacks it', async () => {
    const { read, decoder } = await decoderFor({ topics: { pose: '/tf' } });
    expect(read('pose', ros.tf(['odom', 'chassis', xyz()]))).toBeUndefined();
    expect(decoder.problems()).toEqual([expect.stringMatching(/Set frames.map and frames.base/)]);
    expect(read('pose', ros.tf(['odom', 'base_link', xyz(1)]))).toBeDefined();
    expect(read('pose', ros.tf(['base_link', 'wheel', xyz(1)]))).toBeUndefined();
    expect(decoder.problems()).toEqual([]);
  });

  it("is turned out of LeGO-LOAM's camera axes", async () => {
    const { read } = await decoderFor({ topics: { pose: '/integrated_to_init' } });
    const sample = read('pose', { pose: { pose: ros.pose(xyz(2, 3, 1), turned(0, 0.5, 0)) } });
    expect(sample.position).toEqual([1, 2, 3]);
    expect(sample.orientation).toEqual(near([0, 0, Math.sin(0.25), Math.cos(0.25)]));
  });

  it('of a sensor is moved to the base', async () => {
    const { read } = await decoderFor();
    read('tfStatic', ros.tf(['base_link', 'lidar', xyz(0.5, 0, 1)]));
    expect(read('pose', ros.odometry(xyz(2, 0, 1), { child: 'lidar' })).position).toEqual(near([1.5, 0, 0]));
  });
});

describe('an IMU', () => {
  const upsideDown = ros.imu(xyz(0, 0, -0.3), xyz(0, 0, -9.8));

  it.for([
    ['imuAxes', { imuAxes: 'ned' }, []],
    ['a manual mount', { mounts: { imu: { rollPitchYawDegrees: [180, 0, 0] } } }, []],
    ['tf', {}, [['base_link', 'imu_link', xyz(), turned(Math.PI)]]],
  ])('is set upright by %s', async ([, settings, edges]) => {
    const { read } = await decoderFor(settings);
    read('tfStatic', ros.tf(...edges));
    expect(read('imu', upsideDown)).toMatchObject({
      gyro: near([0, 0, 0.3]),
      acceleration: near([0, 0, 9.8]),
    });
  });

  it.for([xyz(1), xyz(-1), xyz(0, 1), xyz(0, -1)])(
    'that nothing places is turned upright from %o',
    async ({ x, y }) => {
      const { read, decoder } = await decoderFor();
      const sideways = ros.imu(xyz(0.3 * x, 0.3 * y), xyz(9.8 * x, 9.8 * y));
      read('imu', sideways);
      expect(read('imu', sideways)).toMatchObject({
        gyro: near([0, 0, 0.3]),
        acceleration: near([0, 0, 9.8]),
      });
      expect(decoder.problems()).toEqual([expect.stringMatching(/on its side.*mounts\.imu/)]);
    },
  );

  it('is not turned upright when the robot tips over', async () => {
    const { read } = await decoderFor();
    for (let i = 0; i < 100; i++) read('imu', ros.imu(xyz(), xyz(0, 0, 9.8)));
    for (let i = 0; i < 500; i++)
      expect(read('imu', ros.imu(xyz(), xyz(0, 9.8))).acceleration).toEqual([0, 9.8, 0]);
  });

  it('that is left upside down gets advice', async () => {
    const { read, decoder } = await decoderFor();
    for (let i = 0; i < 101; i++) read('imu', upsideDown);
    expect(decoder.problems()).toEqual([expect.stringMatching(/Gravity on \/imu.*imuAxes/)]);
  });
});

describe('wheels and commands', () => {
  it('takes wheel speeds from angles when there are no velocities', async () => {
    const { read } = await decoderFor({ wheelRadius: 0.5 });
    const name = ['left_wheel_joint', 'pan', 'right_wheel_joint'];
    read('joints', { name, position: [0, 0, 0], velocity: [] }, 100);
    expect(read('joints', { name, position: [1, 9, 2], velocity: [] }, 100.5)).toMatchObject({
      left: 1,
      right: 2,
    });
  });

  it('reads Twist and TwistStamped, and skips one that is not finite', async () => {
    const { read, decoder } = await decoderFor();
    const twist = { linear: xyz(0.5), angular: xyz(0, 0, 1) };
    for (const message of [twist, { header: header(''), twist }])
      expect(read('demonstration', message).sent).toEqual({ speed: 0.5, yawRate: 1 });
    expect(read('demonstration', { ...twist, linear: xyz(null) })).toBeUndefined();
    expect(decoder.problems()).toEqual([expect.stringMatching(/not a finite number/)]);
  });
});

describe('an image', () => {
  it.for([
    ['rgba8', Uint8Array.of(10, 20, 30, 255, 10, 20, 30, 255), [10, 20, 30]],
    ['bgra8', Uint8Array.of(30, 20, 10, 255, 30, 20, 10, 255), [10, 20, 30]],
    ['mono8', Uint8Array.of(7, 7), [7, 7, 7]],
    ['mono16', Uint16Array.of(0x7f01, 0x7f01), [127, 127, 127]],
    ['yuv422', Uint8Array.of(90, 81, 240, 81), [254, 0, 0]],
    ['yuv422_yuy2', Uint8Array.of(81, 90, 81, 240), [254, 0, 0]],
  ])('in %s becomes RGB', async ([encoding, pixels, colour]) => {
    const { read } = await decoderFor();
    expect([...read('camera', ros.image(encoding, 2, 1, pixels)).rgb]).toEqual([...colour, ...colour]);
  });

  it('in a Bayer pattern becomes RGB', async () => {
    const { read } = await decoderFor();
    const { rgb } = read('camera', ros.image('bayer_grbg8', 2, 2, Uint8Array.of(20, 10, 30, 20)));
    expect([...rgb.subarray(0, 3)]).toEqual([10, 20, 30]);
  });

  it('that is cut short is skipped, and the next is read', async () => {
    const { read, decoder } = await decoderFor();
    const data = ros.greyJpeg(100);
    expect(read('camera', { data: data.subarray(0, 200) })).toBeUndefined();
    expect(decoder.problems()).toEqual([expect.stringMatching(/JPEG is damaged/)]);
    expect(read('camera', { data }).rgb[0]).toBe(100);
  });
});

describe('the shape of the ground', () => {
  it('is placed by tf, else by the profile, else with advice', async () => {
    const manual = await decoderFor({ mounts: { points: { position: [0, 0, 1] } } });
    expect([...manual.read('points', ros.cloud([1, 0, 0])).points]).toEqual([1, 0, 1]);
    manual.read(
      'tfStatic',
      ros.tf(['base_link', 'mast', xyz(0, 0, 2)], ['mast', '/lidar', xyz(), turned(0, 0, QUARTER)]),
    );
    expect([...manual.read('points', ros.cloud([1, 0, 0], [0, 0, 0], [NaN, 1, 1])).points]).toEqual(
      near([0, 1, 2]),
    );
    const bare = await decoderFor();
    bare.read('points', ros.cloud([1, 0, 0]));
    expect(bare.decoder.problems()).toEqual([
      expect.stringMatching(/"base_link" to "lidar".*mounts\.points/),
    ]);
  });

  it('comes from a cloud of big-endian doubles in another order, with padded rows', async () => {
    const data = Buffer.alloc(64);
    for (const [row, values] of [
      [3, 2, 1],
      [6, 5, 4],
    ].entries())
      values.forEach((value, i) => data.writeDoubleBE(value, 32 * row + 1 + 8 * i));
    const fields = ['z', 'y', 'x'].map((name, i) => ({ name, offset: 1 + 8 * i, datatype: 8 }));
    const message = { width: 1, height: 2, point_step: 25, row_step: 32, is_bigendian: true, fields, data };
    expect([...(await decoderFor()).read('points', message).points]).toEqual([1, 2, 3, 4, 5, 6]);
  });

  const millimetres = Uint16Array.of(2000, 0, 0, 0);
  it.for([
    ['16UC1', ros.image('16UC1', 2, 2, millimetres)],
    ['32FC1', ros.image('32FC1', 2, 2, Float32Array.of(2, NaN, Infinity, 0))],
    [
      'compressedDepth',
      {
        format: '16UC1; compressedDepth',
        data: Buffer.concat([Buffer.alloc(12), ros.png(2, 2, millimetres, 1)]),
      },
    ],
  ])('comes from %s depth once its CameraInfo has', async ([, message]) => {
    const { read, decoder } = await decoderFor();
    expect(read('depth', message)).toBeUndefined();
    expect(decoder.problems()).toEqual([expect.stringMatching(/topics\.depthInfo/)]);
    read('depthInfo', ros.CAMERA_INFO);
    expect([...read('depth', message).points]).toEqual(near([2, 1, 1]));
  });

  it('comes from a GridMap, whose cells are a ring buffer', async () => {
    const { read } = await decoderFor();
    expect([...read('gridMap', ros.gridMap([1, 2, null, 4])).points]).toEqual([
      10.5, 20.5, 1, 9.5, 20.5, 2, 9.5, 19.5, 4,
    ]);
    const shifted = read('gridMap', ros.gridMap([1, 2, 3, 4], { outer_start_index: 1 }));
    expect([...shifted.points.subarray(0, 3)]).toEqual([10.5, 20.5, 2]);
  });
});

describe("a planner's path", () => {
  it("is brought into the pose's frame, once", async () => {
    const { read, decoder } = await decoderFor();
    read('pose', ros.odometry(xyz()));
    read('tf', ros.tf(['map', 'odom', xyz(10)]));
    read('path', ros.path('map', [10, 0], [12, 1]));
    expect(decoder.takePath()).toEqual([
      [0, 0],
      [2, 1],
    ]);
    read('path', ros.path('map', [10, 0], [12, 1]));
    expect(decoder.takePath()).toBeNull();
  });

  it('is held until the pose and tf say where it lies', async () => {
    const { read, decoder } = await decoderFor();
    read('path', ros.path('map', [12, 1]));
    expect(decoder.takePath()).toBeNull();
    read('pose', ros.odometry(xyz()));
    expect(decoder.takePath()).toBeNull();
    expect(decoder.problems()).toEqual([expect.stringMatching(/"map", the pose is in "odom"/)]);
    read('tf', ros.tf(['map', 'odom', xyz(10)]));
    expect(decoder.takePath()).toEqual([[2, 1]]);
    expect(decoder.problems()).toEqual([]);
  });
});

describe('clocks', () => {
  it('keep the true spacing of two skewed, jittered streams, through a step of one clock', async () => {
    const { read } = await decoderFor();
    const random = seededRandom(1);
    for (let tick = 0; tick < 500; tick++) {
      const time = 1000 + tick / 50;
      const arrival = () => time + 0.005 + 0.014 * random.uniform();
      const samples = [
        read('pose', ros.odometry(xyz(), { time: time + (tick < 250 ? 7200 : -300) }), arrival()),
        read('imu', ros.imu(xyz(), xyz(), { time: time - 990 }), arrival()),
      ];
      if (tick % 250 > 50)
        for (const sample of samples) expect(Math.abs(sample.time - time - 0.005)).toBeLessThan(0.002);
    }
  });

  it('fall back on arrival where stamps are zero', async () => {
    expect((await decoderFor()).read('pose', ros.odometry(xyz()), 123).time).toBe(123);
  });
});
