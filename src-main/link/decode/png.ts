import { inflateSync } from 'node:zlib';
import { convertIndexedToRgb, decode } from 'fast-png';
import { InputError } from '../../../src-shared/errors';
import { viewOf } from './fields';
import { checkImageSize, type Raster } from './raster';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
/** Length, name and checksum. */
const CHUNK_OVERHEAD = 12;
const HEADER_END = 33;
const MAX_CHUNKS = 20_000;
const MAX_PIXEL_BYTES = 8;
const PIXEL_CHUNKS = ['IHDR', 'PLTE', 'IDAT', 'IEND'];

export function isPng(data: Uint8Array): boolean {
  return data.length >= HEADER_END && SIGNATURE.equals(data.subarray(0, SIGNATURE.length));
}

function pixelChunks(data: Uint8Array): { name: string; chunk: Uint8Array }[] {
  const chunks = [];
  const view = viewOf(data);
  for (let at = SIGNATURE.length; at + CHUNK_OVERHEAD <= data.length && chunks.length < MAX_CHUNKS;) {
    const chunk = data.subarray(at, (at += view.getUint32(at) + CHUNK_OVERHEAD));
    chunks.push({ name: String.fromCharCode(...chunk.subarray(4, 8)), chunk });
  }
  return chunks.filter(
    ({ name }, index) => PIXEL_CHUNKS.includes(name) && (name === 'IHDR') === (index === 0),
  );
}

/** The decoder inflates without bound, so it gets only the pixels, and only if they are no larger than declared. */
function bounded(data: Uint8Array, width: number, height: number): Uint8Array {
  const chunks = pixelChunks(data);
  if (chunks[0]?.name !== 'IHDR') throw new Error('No header');
  const deflated = chunks.filter(({ name }) => name === 'IDAT').map(({ chunk }) => chunk.subarray(8, -4));
  inflateSync(Buffer.concat(deflated), { maxOutputLength: height * (width + 1) * MAX_PIXEL_BYTES });
  return Buffer.concat([SIGNATURE, ...chunks.map(({ chunk }) => chunk)]);
}

export function decodePng(data: Uint8Array): Raster & { channels: number; channelBytes: number } {
  const [width, height] = [viewOf(data).getUint32(16), viewOf(data).getUint32(20)];
  checkImageSize(width, height);
  try {
    const png = decode(bounded(data, width, height));
    const pixels = png.palette && png.channels === 1 ? convertIndexedToRgb(png) : png.data;
    const channels = pixels.length / (width * height);
    if (!Number.isInteger(channels) || (png.depth < 8 && !png.palette)) throw new Error('Packed pixels');
    const channelBytes = pixels.BYTES_PER_ELEMENT;
    return {
      width,
      height,
      step: width * channels * channelBytes,
      data: new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength),
      bigEndian: false,
      channels,
      channelBytes,
    };
  } catch {
    throw new InputError('the PNG is damaged, cut short, or has under 8 bits a channel');
  }
}
