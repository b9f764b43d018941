// Foxglove's reader gives the index. The records are walked here, since it cannot read a bag that has none.
import { Bag as IndexedBag } from '@foxglove/rosbag';
import type { ByteFile } from '../../storage/byte-file';
import { Bag, unlessDamaged } from './bag';
import { ChunkedFile, type Framing, type RecordHead } from './chunked';
import { MAX_INDEX_BYTES } from '../../mcap/contents';

const FIRST_RECORD = '#ROSBAG V2.0\n'.length;
const OP = { message: 2, chunk: 5, connection: 7 };
const EQUALS = '='.charCodeAt(0);

/** One value from a row of length-prefixed `name=value` pairs. */
function field(pairs: Buffer, name: string): Buffer {
  for (let at = 4, end; at <= pairs.length; at = end + 4) {
    end = at + pairs.readUInt32LE(at - 4);
    const equals = at + name.length;
    if (pairs[equals] === EQUALS && pairs.toString('latin1', at, equals) === name)
      return pairs.subarray(equals + 1, end);
  }
  throw new Error(`a record lacks its ${name}`);
}

function split(record: Buffer): { header: Buffer; body: number; size: number } {
  const headerEnd = 4 + record.readUInt32LE(0);
  return { header: record.subarray(4, headerEnd), body: headerEnd + 4, size: record.readUInt32LE(headerEnd) };
}

function head(bytes: Buffer): RecordHead {
  const { header, body, size } = split(bytes);
  const [op] = field(header, 'op');
  const length = body + size;
  if (op !== OP.chunk)
    return { length, kind: op === OP.message || op === OP.connection ? 'content' : 'other' };
  const compression = field(header, 'compression')
    .toString()
    .replace(/^none$/, '');
  const unpacked = field(header, 'size').readUInt32LE(0);
  return { length, kind: 'other', chunk: { compression, body, packed: size, unpacked, crc: 0 } };
}

function framing(bag: Bag): Framing {
  return {
    first: FIRST_RECORD,
    head,
    content(record) {
      const { header, body } = split(record);
      const [channelId, data] = [field(header, 'conn').readUInt32LE(0), record.subarray(body)];
      if (field(header, 'op')[0] === OP.message) {
        const time = field(header, 'time');
        return {
          channelId,
          time: toSeconds({ sec: time.readUInt32LE(0), nsec: time.readUInt32LE(4) }),
          data,
        };
      }
      const [type, definition] = ['type', 'message_definition'].map((name) => field(data, name).toString());
      if (!bag.channels.has(channelId))
        bag.addChannel(channelId, {
          topic: field(header, 'topic').toString(),
          type,
          encoding: 'ros1',
          definition,
        });
      return null;
    },
  };
}

function toSeconds({ sec, nsec }: { sec: number; nsec: number }): number {
  return sec + nsec / 1e9;
}

async function readIndex(file: ByteFile): Promise<IndexedBag> {
  const index = new IndexedBag({
    size: () => file.size,
    read: (offset, length) => {
      if (length > MAX_INDEX_BYTES) throw new Error('the index is not where the header says');
      return file.read(offset, length);
    },
  });
  await index.open();
  const positions = new Set(index.chunkInfos.map(({ chunkPosition }) => chunkPosition));
  if (positions.size < index.chunkInfos.length) throw new Error('the index repeats a chunk');
  return index;
}

export async function openRos1Bag(file: ByteFile): Promise<Bag> {
  const bag = new Bag(file);
  const chunks = new ChunkedFile(file, bag, framing(bag));
  const index = await unlessDamaged(() => readIndex(file));
  // A bag that is still open, or was never closed, has zero for the place of its index.
  if (!index?.header?.indexPosition) {
    await chunks.scan();
    return bag;
  }
  for (const [id, { topic, type = '', messageDefinition }] of index.connections)
    bag.addChannel(id, { topic, type, encoding: 'ros1', definition: messageDefinition });
  for (const { chunkPosition, startTime, endTime, connections } of index.chunkInfos) {
    for (const { conn, count } of connections) bag.count(conn, count);
    const channelIds = connections.map(({ conn }) => conn);
    if (channelIds.length === 0) continue;
    bag.addPart({
      start: toSeconds(startTime),
      end: toSeconds(endTime),
      channelIds,
      read: chunks.chunkAt(chunkPosition),
    });
  }
  return bag;
}
