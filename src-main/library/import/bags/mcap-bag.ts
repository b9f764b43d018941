import { MCAP_MAGIC, Opcode, type Channel, type McapIndexedReader, type Schema } from '@mcap/core';
import { readIndex } from '../../mcap/contents';
import { messageAt, parseRecords, recordLength, toSeconds } from '../../mcap/records';
import type { ByteFile } from '../../storage/byte-file';
import { Bag } from './bag';
import { ChunkedFile, type Framing, type RecordHead } from './chunked';

const KINDS = new Map<number, RecordHead['kind']>([
  [Opcode.SCHEMA, 'content'],
  [Opcode.CHANNEL, 'content'],
  [Opcode.MESSAGE, 'content'],
  [Opcode.DATA_END, 'end'],
  [Opcode.FOOTER, 'end'],
]);

function head(bytes: Buffer): RecordHead {
  const [opcode] = bytes;
  const length = recordLength(bytes);
  if (opcode === 0) throw new Error('zero is no opcode');
  if (opcode !== Number(Opcode.CHUNK)) return { length, kind: KINDS.get(opcode) ?? 'other' };
  const nameEnd = 41 + bytes.readUInt32LE(37);
  const chunk = {
    unpacked: Number(bytes.readBigUInt64LE(25)),
    crc: bytes.readUInt32LE(33),
    packed: Number(bytes.readBigUInt64LE(nameEnd)),
    compression: bytes.toString('utf8', 41, nameEnd),
    body: nameEnd + 8,
  };
  return { length, kind: 'other', chunk };
}

/** Channels often share a schema, so its text is decoded once. */
class Schemas {
  private readonly known = new Map<number, { type: string; definition: string | null }>();

  constructor(private readonly bag: Bag) {}

  add({ id, name, encoding, data }: Schema): void {
    const isMsg = (encoding === 'ros1msg' || encoding === 'ros2msg') && data.length > 0;
    this.known.set(id, { type: name, definition: isMsg ? new TextDecoder().decode(data) : null });
  }

  addChannel({ id, topic, schemaId, messageEncoding }: Channel): void {
    const schema = this.known.get(schemaId) ?? { type: '', definition: null };
    if (!this.bag.channels.has(id)) this.bag.addChannel(id, { topic, encoding: messageEncoding, ...schema });
  }
}

function framing(schemas: Schemas): Framing {
  return {
    first: MCAP_MAGIC.length,
    head,
    content(bytes) {
      if (bytes[0] === Number(Opcode.MESSAGE)) return messageAt(bytes, 0);
      const [record] = parseRecords(bytes);
      if (record?.type === 'Schema') schemas.add(record);
      else if (record?.type === 'Channel') schemas.addChannel(record);
      else throw new Error('a schema or a channel makes no sense');
      return null;
    },
  };
}

/** Every part of a summary is optional. */
function isComplete({ statistics, chunkIndexes, channelsById, schemasById }: McapIndexedReader): boolean {
  const counts = [...(statistics?.channelMessageCounts ?? [])];
  return (
    chunkIndexes.length > 0 &&
    new Set(chunkIndexes.map(({ chunkStartOffset }) => chunkStartOffset)).size === chunkIndexes.length &&
    counts.length > 0 &&
    counts.every(([id]) => channelsById.has(id)) &&
    [...channelsById.values()].every(({ schemaId }) => schemaId === 0 || schemasById.has(schemaId))
  );
}

export async function openMcapBag(file: ByteFile): Promise<Bag> {
  const bag = new Bag(file);
  const schemas = new Schemas(bag);
  const chunks = new ChunkedFile(file, bag, framing(schemas));
  const index = await readIndex(file);
  if (!index || !isComplete(index)) {
    await chunks.scan();
    return bag;
  }
  for (const schema of index.schemasById.values()) schemas.add(schema);
  for (const channel of index.channelsById.values()) schemas.addChannel(channel);
  for (const [id, count] of index.statistics?.channelMessageCounts ?? []) bag.count(id, Number(count));
  for (const {
    messageStartTime,
    messageEndTime,
    messageIndexOffsets,
    chunkStartOffset,
  } of index.chunkIndexes) {
    // Such a chunk holds only schemas and channels, unless the whole file is at time zero.
    if (messageEndTime === 0n && messageIndexOffsets.size === 0 && index.statistics?.messageStartTime)
      continue;
    bag.addPart({
      start: toSeconds(messageStartTime),
      end: toSeconds(messageEndTime),
      channelIds: messageIndexOffsets.size > 0 ? [...messageIndexOffsets.keys()] : null,
      read: chunks.chunkAt(Number(chunkStartOffset)),
    });
  }
  return bag;
}
