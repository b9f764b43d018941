import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inspectFile } from '../../../src-main/library/import/inspect';
import { BUILT_IN_PROFILES } from '../../../src-main/link/profiles';
import { lz4Frame, writeBag, writeMcap, zstdFrame, zstdZeros } from '../../support/bag-writers';
import { CIRCLE, circleMessages, circleRows, header, toCsv, vector } from '../../support/circle-drive';
import { scratchFolder } from '../../support/scratch';
import { expectCircle, fixture, imported, refusal, saved, scratchFile } from '../importing';

const messages = circleMessages();
const bag = (list = messages, options = {}) => writeBag(scratchFile('drive.bag'), list, options);
const mcap = (options = {}, list = messages) => writeMcap(scratchFile('drive.mcap'), list, options);
const packed = (compression, pack) => ({
  compressChunk: (data) => ({ compression, compressedData: pack(data) }),
});
const edited = (file, edit) => saved(file.replace(/.*\//, ''), edit(readFileSync(file)));
const on = (topic) => messages.filter((message) => message.topic === topic);
const except = (topic) => messages.filter((message) => message.topic !== topic);
const MEGABYTE = 2 ** 20;

const FORMS = {
  'a plain bag': bag,
  'a bz2 bag': () => fixture('bags/bz2.bag'),
  'an lz4 bag': () => fixture('bags/lz4.bag'),
  'a bag written topic by topic': () => bag(messages.toSorted((a, b) => a.topic.localeCompare(b.topic))),
  'a bag that was never closed': () =>
    edited(fixture('bags/lz4.bag'), (bytes) =>
      bytes.fill(0, bytes.indexOf('index_pos=') + 10, bytes.indexOf('index_pos=') + 18),
    ),
  'MCAP in CDR': mcap,
  "MCAP in ROS 1's encoding": () => mcap({ encoding: 'ros1' }),
  'zstd MCAP': () => mcap(packed('zstd', zstdFrame)),
  'lz4 MCAP': () => mcap(packed('lz4', lz4Frame)),
  'MCAP with zstd messages': () => mcap({ pack: zstdFrame }),
  'MCAP without chunks': () => mcap({ useChunks: false }),
  'MCAP without message indexes': () => mcap({ useMessageIndex: false }),
  'MCAP without a summary': () =>
    mcap({ useStatistics: false, useChunkIndex: false, repeatSchemas: false, repeatChannels: false }),
  'a .db3 folder with a write-ahead log': () => fixture('bags/ros2'),
  'a folder of split files': async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'metadata.yaml'), '');
    await writeMcap(join(folder, 'drive_9.mcap'), messages.slice(0, 100));
    await writeMcap(join(folder, 'drive_10.mcap'), messages.slice(100));
    return join(folder, 'metadata.yaml');
  },
};

it.each(Object.entries(FORMS))('inspects and imports %s', async (_, make) => {
  const file = await make();
  const { seconds, topics } = await inspectFile(file);
  expect(seconds).toBeCloseTo(3, 5);
  expect(topics.map(({ name, type, count }) => `${name} ${type.replace('/msg', '')} ${count}`)).toEqual([
    '/cmd_vel geometry_msgs/Twist 31',
    '/imu/data sensor_msgs/Imu 151',
    '/odometry/filtered nav_msgs/Odometry 31',
  ]);
  const result = await imported(file, { terrain: 'grass' });
  expectCircle(result);
  expect(result.seconds).toBeCloseTo(3, 5);
});

describe('a damaged file gives what it can, with a warning', () => {
  it.each([
    ['a plain bag', () => bag(messages, { chunkBytes: MEGABYTE })],
    ['a bz2 bag', () => fixture('bags/bz2.bag'), 0.55],
    ['plain MCAP', () => mcap({ chunkSize: MEGABYTE })],
    ['zstd MCAP', () => mcap(packed('zstd', zstdFrame))],
    ['a .db3', () => fixture('bags/ros2/drive_0.db3')],
  ])('%s that was cut short', async (_, make, kept = 0.75) => {
    const { seconds, said } = await imported(
      edited(await make(), (bytes) => bytes.subarray(0, bytes.length * kept)),
    );
    expect(seconds).toBeGreaterThan(0.9);
    expect(seconds).toBeLessThan(2.9);
    expect(said).toMatch(/cut short/);
  });

  it.each([
    ['lz4', () => fixture('bags/lz4.bag'), (bytes) => bytes.indexOf('compression=lz4') + 200],
    ['MCAP', mcap, () => 9000],
  ])('a bad %s chunk takes no later one with it', async (_, make, place) => {
    const result = await imported(
      edited(await make(), (bytes) => bytes.fill(255, place(bytes), place(bytes) + 50)),
    );
    expect(result.said).toMatch(/1 damaged part/);
    expect(result.seconds).toBeGreaterThan(2);
  });

  it('messages that cannot be decoded, or are from before the clock was set', async () => {
    const torn = { ...on('/imu/data')[9], data: Buffer.alloc(20, 255) };
    const result = await imported(bag([{ ...messages[0], time: 0 }, ...messages, torn]));
    expectCircle(result);
    expect(result.said).toMatch(/1 unreadable message\(s\) on \/imu\/data/);
    expect(result.said).toMatch(/1 message\(s\) from before its clock was set/);
  });
});

describe('topics', () => {
  const standing = on('/odometry/filtered').map((each) => ({
    ...each,
    message: { ...each.message, pose: on('/odometry/filtered')[0].message.pose },
  }));
  const renamed = (list, topic) => list.map((each) => ({ ...each, topic }));
  const twoPoses = () =>
    bag([...except('/odometry/filtered'), ...standing, ...renamed(on('/odometry/filtered'), 'mocap')]);

  it('names the other candidates of a guess, and takes the one in --map', async () => {
    expect((await imported(twoPoses())).said).toMatch(/filtered was taken for pose.*\/mocap/);
    expectCircle(await imported(twoPoses(), { map: { pose: '/mocap' } }));
    expect((await imported(bag(), { map: { imu: 'none' } })).modalities).toEqual([]);
  });

  it('refuses a mapped topic that is absent or of the wrong type', async () => {
    expect(await refusal(bag(), { map: { pose: '/slam' } })).toMatch(/no messages.*\/odometry\/filtered/);
    expect(await refusal(bag(), { map: { pose: '/cmd_vel' } })).toMatch(/it is a geometry_msgs\/Twist/);
  });

  it('follows a profile, and says where the bag differs from it', async () => {
    const profile = BUILT_IN_PROFILES.find(({ name }) => name === 'husky');
    const result = await imported(bag([...except('/imu/data'), ...renamed(on('/imu/data'), '/imu')]), {
      profile,
    });
    expectCircle(result);
    expect(result.summary.robot).toBe('husky');
    expect(result.said).toMatch(/profile's \/imu\/data is not in the bag, so \/imu was taken/);
  });

  it('turns the IMU by a transform that was latched long before', async () => {
    const transform = { translation: vector(), rotation: { ...vector(1), w: 0 } };
    const transforms = [{ header: header(0, 'base_link'), child_frame_id: 'imu', transform }];
    const mount = { topic: '/tf_static', type: 'tf2_msgs/TFMessage', time: 0, message: { transforms } };
    const upsideDown = on('/imu/data').map((each) => ({
      ...each,
      message: {
        header: header(each.time, 'imu'),
        angular_velocity: vector(0, 0, -CIRCLE.yawRate),
        linear_acceleration: vector(0, 0, -each.message.linear_acceleration.z),
      },
    }));
    const result = await imported(bag([mount, ...upsideDown, ...on('/cmd_vel')]));
    expect(result.seconds).toBeCloseTo(3, 5);
    expect(result.table.columns.actualYawRate[30]).toBeCloseTo(CIRCLE.yawRate, 5);
  });

  it('joins a bag and a CSV on one clock', async () => {
    const rows = circleRows().map((row) => ({ ...row, time: CIRCLE.start + row.time }));
    const poses = saved('slam.csv', toCsv(rows, ['time', 'x', 'y', 'yaw']));
    expectCircle(await imported([bag(except('/odometry/filtered')), poses]));
    expectCircle(
      await imported([bag([...except('/odometry/filtered'), ...standing]), poses], { map: { pose: 'none' } }),
    );
  });

  it('says what a bag lacks, and what it holds', async () => {
    expect(await refusal(bag(on('/cmd_vel')))).toMatch(/no usable pose, IMU.*types are geometry_msgs\/Twist/);
    expect(await refusal(scratchFolder())).toMatch(/holds no \.db3, \.mcap or \.bag/);
    expect(await refusal(scratchFile('gone.bag'))).toMatch(/no such file/);
    expect(await refusal(saved('text.bag', 'hello'))).toMatch(/does not begin as a ROS bag/);
  });
});

describe('limits', () => {
  /** Every chunk is replaced by zeros, which it declares truly. */
  async function bomb(bytes) {
    const file = await mcap({ chunkSize: 2000, ...packed('zstd', () => zstdZeros(bytes)) });
    return edited(file, (data) => {
      const marker = Buffer.from('\x04\0\0\0zstd');
      for (let at = data.indexOf(marker); at > 0; at = data.indexOf(marker, at + 1))
        data.writeUInt32LE(bytes, at - 12);
      return data;
    });
  }

  it('refuses a decompression bomb, in one chunk or in many', async () => {
    expect(await refusal(await bomb(2048 * MEGABYTE))).toMatch(/over the limit of 96 MB/);
    expect(await refusal(await bomb(32 * MEGABYTE))).toMatch(/unpacks to over 1000 times its size/);
    expect(await refusal(await mcap({ pack: () => zstdZeros(8 * MEGABYTE) }))).toMatch(
      /over the limit of 1 MB/,
    );
  });

  it('refuses a topic whose messages claim absurd lengths', async () => {
    const absurd = on('/imu/data').map((each) => ({ ...each, data: Buffer.alloc(400, 255) }));
    expect(await refusal(bag(absurd))).toMatch(
      /over 5 unreadable messages, the last on \/imu\/data.*--map imu=none/,
    );
  });

  it.each([
    [/nests more than/, `a/Loop next\n${'='.repeat(80)}\nMSG: a/Loop\na/Loop inner`],
    [/empty type/, `a/None[4000000000] many\n${'='.repeat(80)}\nMSG: a/None\nuint8 ONLY=1`],
    [/name that ROS does not allow/, `uint8 a\n${'='.repeat(80)}\nMSG: b=1;c\nuint8 d`],
  ])('does not follow a definition that %s', async (cause, definition) => {
    expect(await refusal(bag(on('/imu/data').map((each) => ({ ...each, definition }))))).toMatch(cause);
  });

  it('refuses a bag of over a day', async () => {
    expect(await refusal(bag([...messages, { ...messages[0], time: CIRCLE.start + 1e5 }]))).toMatch(
      /24 hours/,
    );
  });
});
