// Write `{ topic, type, time, message }` lists as other programs do. `data` or `definition` replaces the true one.
import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { stringify } from '@foxglove/rosmsg';
import { ros2humble } from '@foxglove/rosmsg-msgs-common';
import { MessageWriter as CdrWriter } from '@foxglove/rosmsg2-serialization';
import { McapWriter, TempBuffer } from '@mcap/core';
import { toNanoseconds } from '../../src-main/library/mcap/records';
import { storedSchema, withDependencies } from '../../src-main/library/ros/definitions';
import { createEncoder } from '../../src-main/library/ros/encode';
import { header } from './circle-drive';

function ros1Codec(type) {
  const { types, text } = storedSchema(type);
  const encode = createEncoder(type, types);
  return { name: type, text, encode: (message) => Buffer.from(encode(message)) };
}

function cdrCodec(type) {
  const types = withDependencies(type, (name) => ros2humble[name]);
  const writer = new CdrWriter(types);
  const text = stringify(types);
  return { name: type.replace('/', '/msg/'), text, encode: (message) => writer.writeMessage(message) };
}

const uint32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const uint64 = (value) => uint32(value % 2 ** 32, value / 2 ** 32);
const sized = (bytes) => [uint32(bytes.length), bytes];
const pairs = (fields) =>
  Buffer.concat(
    Object.entries(fields).flatMap(([name, value]) =>
      sized(Buffer.concat([Buffer.from(`${name}=`), Buffer.from(value)])),
    ),
  );
const record = (op, fields, data) =>
  Buffer.concat([...sized(pairs({ op: [op], ...fields })), ...sized(data)]);

function bagTime(seconds) {
  const { sec, nsec } = header(seconds, '').stamp;
  return uint32(sec, nsec);
}

/** A plain ROS 1 bag. `messages` may be a generator of any length. */
export function writeBag(path, messages, { chunkBytes = 20_000 } = {}) {
  const file = openSync(path, 'w');
  const channels = new Map();
  const chunkInfos = [];
  let [position, chunk, bytes] = [0, [], 0];
  const put = (data) => (position += writeSync(file, data, 0, data.length, position));
  const putStart = (index) => {
    const counts = { conn_count: uint32(channels.size), chunk_count: uint32(chunkInfos.length) };
    position = 0;
    put(Buffer.from('#ROSBAG V2.0\n'));
    put(record(3, { index_pos: uint64(index), ...counts }, Buffer.alloc(4027, ' ')));
  };
  const flush = () => {
    if (chunk.length === 0) return;
    const ids = [...new Set(chunk.map(({ id }) => id))];
    const times = chunk.map(({ time }) => time);
    const span = { start_time: bagTime(Math.min(...times)), end_time: bagTime(Math.max(...times)) };
    const counts = ids.flatMap((id) => [id, chunk.filter((each) => each.id === id).length]);
    const info = { ver: uint32(1), chunk_pos: uint64(position), ...span, count: uint32(ids.length) };
    chunkInfos.push(record(6, info, uint32(...counts)));
    const body = Buffer.concat(chunk.flatMap(({ records }) => records));
    put(record(5, { compression: 'none', size: uint32(body.length) }, body));
    [chunk, bytes] = [[], 0];
  };
  putStart(0);
  for (const { topic, type, time, message, data, definition } of messages) {
    const records = [];
    if (!channels.has(topic)) {
      const { text, encode } = ros1Codec(type);
      const about = pairs({ topic, type, md5sum: '*', message_definition: definition ?? text });
      records.push(record(7, { conn: uint32(channels.size), topic }, about));
      channels.set(topic, { id: channels.size, encode, connection: records[0] });
    }
    const { id, encode } = channels.get(topic);
    records.push(record(2, { conn: uint32(id), time: bagTime(time) }, data ?? encode(message)));
    chunk.push({ id, time, records });
    if ((bytes += records.at(-1).length) >= chunkBytes) flush();
  }
  flush();
  const index = position;
  put(Buffer.concat([...[...channels.values()].map(({ connection }) => connection), ...chunkInfos]));
  putStart(index);
  closeSync(file);
  return path;
}

/** `options` go to the MCAP project's writer. `pack` is applied to each message. */
export async function writeMcap(
  path,
  messages,
  { encoding = 'cdr', pack = (data) => data, ...options } = {},
) {
  const writable = new TempBuffer();
  const writer = new McapWriter({ writable, chunkSize: 20_000, ...options });
  const ros = encoding === 'cdr' ? 'ros2' : 'ros1';
  await writer.start({ profile: ros, library: 'test' });
  const channels = new Map();
  for (const { topic, type, time, message, data } of messages) {
    if (!channels.has(topic)) {
      const { name, text, encode } = encoding === 'cdr' ? cdrCodec(type) : ros1Codec(type);
      const schemaId = await writer.registerSchema({ name, encoding: `${ros}msg`, data: Buffer.from(text) });
      const channel = { topic, schemaId, messageEncoding: encoding, metadata: new Map() };
      channels.set(topic, { channelId: await writer.registerChannel(channel), encode });
    }
    const { channelId, encode } = channels.get(topic);
    const times = { logTime: toNanoseconds(time), publishTime: toNanoseconds(time) };
    await writer.addMessage({ channelId, sequence: 0, ...times, data: pack(data ?? encode(message)) });
  }
  await writer.end();
  writeFileSync(path, writable.get());
  return path;
}

/** A zstd frame of one raw block: valid, though no smaller. */
export function zstdFrame(data) {
  const block = uint32((data.length << 3) | 1).subarray(0, 3);
  return Buffer.concat([uint32(0xfd2fb528), Buffer.of(0xa0), uint32(data.length), block, data]);
}

/** A zstd frame of four bytes for every 128 kB of zeros. */
export function zstdZeros(bytes) {
  const count = bytes / 2 ** 17;
  const blocks = Array.from({ length: count }, (_, i) => ((2 ** 17) << 3) | 2 | Number(i === count - 1));
  return Buffer.concat([uint32(0xfd2fb528), Buffer.of(0xa0), uint32(bytes, ...blocks)]);
}

/** An lz4 frame of stored blocks. */
export function lz4Frame(data) {
  return Buffer.concat([
    uint32(0x184d2204),
    Buffer.of(0x60, 0x40, 0x82),
    uint32(data.length + 2 ** 31),
    data,
    uint32(0),
  ]);
}
