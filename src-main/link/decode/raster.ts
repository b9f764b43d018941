import { InputError } from '../../../src-shared/errors';
import { MAX_PIXELS } from '../limits';
import { bytes, count, toNumber, type Fields } from './fields';

/** Rows of pixels, `step` bytes apart. */
export interface Raster {
  width: number;
  height: number;
  step: number;
  data: Uint8Array;
  bigEndian: boolean;
}

export function checkImageSize(width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw new InputError('the image is empty');
  if (width * height > MAX_PIXELS)
    throw new InputError(`the image is ${width}×${height}, and the limit is ${MAX_PIXELS} pixels`);
}

/** The pixels of a sensor_msgs/Image, whose rows may be padded. */
export function readRaster(message: Fields, pixelBytes: number): Raster {
  const [width, height] = [count(message, 'width'), count(message, 'height')];
  checkImageSize(width, height);
  const data = bytes(message, 'data');
  const step = Math.max(width * pixelBytes, Math.floor(toNumber(message.step)) || 0);
  const needed = (height - 1) * step + width * pixelBytes;
  if (data.length < needed)
    throw new InputError(`it holds ${data.length} bytes, and a ${width}×${height} image needs ${needed}`);
  return { width, height, step, data, bigEndian: Boolean(message.is_bigendian) };
}
