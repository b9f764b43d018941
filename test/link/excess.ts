// Run by limits.test.ts in a process with a small heap. Prints why each excessive message was refused.
import { deflateSync } from 'node:zlib';
import { MAX_MESSAGE_BYTES, MEGABYTE } from '../../src-main/link/limits';
import { FrameReader } from '../../src-main/link/wire/frames';
import * as ros from './messages';

const filled = (start, unit) => Buffer.alloc(MAX_MESSAGE_BYTES, unit).fill(start, 0, start.length);

function refusal(read) {
  try {
    read(new FrameReader());
    return 'accepted';
  } catch (error) {
    return error.message;
  }
}

const json = (start, unit) => refusal((reader) => reader.read(filled(Buffer.from(start), unit), false));
const cbor = (start, unit) => refusal((reader) => reader.read(filled(Buffer.from(start), unit), true));

function fragments(total) {
  const data = 'x'.repeat(MEGABYTE);
  return refusal((reader) => {
    for (let num = 0; num < total; num++)
      reader.read(Buffer.from(JSON.stringify({ op: 'fragment', id: 0, num, total, data })), false);
  });
}

async function decoded(role, message) {
  const { read, decoder } = await ros.decoderFor();
  read(role, message);
  return decoder.skipped().join();
}

function pngBomb() {
  const deflated = deflateSync(Buffer.alloc(50 * MEGABYTE), { level: 1 });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(deflated.length);
  const head = ros.png(1, 1, Uint8Array.of(0), 1).subarray(0, 33);
  return Buffer.concat([head, length, Buffer.from('IDAT'), deflated, Buffer.alloc(4)]);
}

function vastJpeg() {
  const data = Buffer.from(ros.greyJpeg(0));
  data.writeUInt32BE(0xea60ea60, data.indexOf(Buffer.of(0xff, 0xc0)) + 5);
  return data;
}

async function main() {
  const frames = Array.from({ length: 3000 }, (_, i) => ['map', `frame${i}`, ros.xyz()]);
  const refusals = {
    deepJson: json('[', '['),
    manyObjects: json('[  ', '{},'),
    manyNumbers: json('[ ', '0,'),
    manyNaNs: json('[   ', 'NaN,'),
    deepCbor: cbor([0x81], 0x81),
    longCbor: cbor([0x9f], 0x00),
    largeFragments: fragments(1000),
    manyFragments: fragments(1e9),
    vastImage: await decoded('camera', {
      ...ros.image('rgb8', 1, 1, new Uint8Array(3)),
      width: 1e5,
      height: 1e5,
    }),
    vastJpeg: await decoded('camera', { data: vastJpeg() }),
    pngBomb: await decoded('camera', { data: pngBomb() }),
    vastCloud: await decoded('points', { ...ros.cloud([1, 1, 1]), width: 1e9 }),
    manyFrames: await decoded('tf', ros.tf(...frames)),
  };
  console.log(JSON.stringify({ refusals, megabytes: process.resourceUsage().maxRSS / 1024 }));
}

void main();
