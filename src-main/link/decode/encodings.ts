// Each raw image encoding, as a way into packed RGB.
import { InputError } from '../../../src-shared/errors';
import { excerpt } from '../notices';
import type { Raster } from './raster';

export interface Encoding {
  pixelBytes: number;
  toRgb(raster: Raster): Uint8Array;
}

/** `red`, `green` and `blue` are channel numbers. Of a 16-bit channel the high byte is kept. */
export function interleaved(channels: number, [red, green, blue]: number[], channelBytes = 1): Encoding {
  const pixelBytes = channels * channelBytes;
  const toRgb = ({ width, height, step, data, bigEndian }: Raster): Uint8Array => {
    const high = bigEndian ? 0 : channelBytes - 1;
    const [r, g, b] = [red, green, blue].map((channel) => channel * channelBytes + high);
    const rgb = new Uint8Array(3 * width * height);
    for (let row = 0, out = 0; row < height; row++) {
      for (let at = row * step, end = at + width * pixelBytes; at < end; at += pixelBytes) {
        rgb[out++] = data[at + r];
        rgb[out++] = data[at + g];
        rgb[out++] = data[at + b];
      }
    }
    return rgb;
  };
  return { pixelBytes, toRgb };
}

function perPixel(
  pixelBytes: number,
  colourAt: (raster: Raster, x: number, y: number) => number[],
): Encoding {
  const toRgb = (raster: Raster): Uint8Array => {
    const rgb = new Uint8ClampedArray(3 * raster.width * raster.height);
    for (let y = 0, out = 0; y < raster.height; y++) {
      for (let x = 0; x < raster.width; x++) {
        const colour = colourAt(raster, x, y);
        rgb[out++] = colour[0];
        rgb[out++] = colour[1];
        rgb[out++] = colour[2];
      }
    }
    return new Uint8Array(rgb.buffer);
  };
  return { pixelBytes, toRgb };
}

/** Two pixels share four bytes; `luma` is where the first one's brightness lies. BT.601, as OpenCV reads it. */
function yuv422(luma: 0 | 1): Encoding {
  return perPixel(2, ({ data, step }, x, y) => {
    const pair = y * step + 4 * (x >> 1);
    const bright = 1.164 * (data[y * step + 2 * x + luma] - 16);
    const u = data[pair + 1 - luma] - 128;
    const v = data[pair + 3 - luma] - 128;
    return [bright + 1.596 * v, bright - 0.391 * u - 0.813 * v, bright + 2.018 * u];
  });
}

/** Every pixel of a 2×2 tile takes that tile's colour; red is at (`redX`, `redY`) in it. */
function bayer(redX: 0 | 1, redY: 0 | 1): Encoding {
  return perPixel(1, ({ data, step, width, height }, x, y) => {
    const tile = (Math.min(y, height - 2) & ~1) * step + (Math.min(x, width - 2) & ~1);
    const redRow = tile + redY * step;
    const blueRow = tile + (1 - redY) * step;
    return [
      data[redRow + redX],
      (data[redRow + 1 - redX] + data[blueRow + redX]) / 2,
      data[blueRow + 1 - redX],
    ];
  });
}

export const RGB = [0, 1, 2];
export const GREY = [0, 0, 0];
const BGR = [2, 1, 0];

const ENCODINGS = new Map<string, Encoding>([
  ['rgb8', interleaved(3, RGB)],
  ['bgr8', interleaved(3, BGR)],
  ['rgba8', interleaved(4, RGB)],
  ['bgra8', interleaved(4, BGR)],
  ['mono8', interleaved(1, GREY)],
  ['rgb16', interleaved(3, RGB, 2)],
  ['bgr16', interleaved(3, BGR, 2)],
  ['mono16', interleaved(1, GREY, 2)],
  ['8uc1', interleaved(1, GREY)],
  ['8uc3', interleaved(3, BGR)],
  ['8uc4', interleaved(4, BGR)],
  ['yuv422', yuv422(1)],
  ['uyvy', yuv422(1)],
  ['yuv422_yuy2', yuv422(0)],
  ['yuyv', yuv422(0)],
  ['bayer_rggb8', bayer(0, 0)],
  ['bayer_grbg8', bayer(1, 0)],
  ['bayer_gbrg8', bayer(0, 1)],
  ['bayer_bggr8', bayer(1, 1)],
]);

export function encodingNamed(name: string): Encoding {
  const encoding = ENCODINGS.get(name.toLowerCase());
  if (encoding) return encoding;
  if (/^(16uc1|32fc1)$/i.test(name))
    throw new InputError(
      `${name} is a depth image. Name it in topics.depth, and a colour one in topics.camera`,
    );
  throw new InputError(`the encoding "${excerpt(name)}" is not supported. Use the camera's compressed topic`);
}
