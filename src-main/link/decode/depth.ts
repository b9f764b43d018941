import { InputError } from '../../../src-shared/errors';
import { fromEuler, type Transform } from '../../../src-shared/geometry';
import { excerpt } from '../notices';
import { bytes, count, list, text, toNumber, viewOf, type Fields } from './fields';
import { decodePng, isPng } from './png';
import { PointBuffer } from './point-buffer';
import { readRaster, type Raster } from './raster';

/** An optical frame has z forward, x right and y down. */
export const CAMERA_FROM_OPTICAL: Transform = {
  position: [0, 0, 0],
  orientation: fromEuler(-Math.PI / 2, 0, -Math.PI / 2),
};

/** Pixels are skipped down to about this many: still several for each cell of the map. */
const ENOUGH_POINTS = 40_000;
/** In metres. Further out, stereo depth is mostly noise. */
const MAX_RANGE = 10;
const METRES_PER_MILLIMETRE = 0.001;
/** compressedDepth puts a format number and two quantisation constants before its PNG. */
const COMPRESSED_HEADER_BYTES = 12;

/** A pinhole camera, in pixels of an image of `width` by `height`. */
export interface Intrinsics {
  width: number;
  height: number;
  fx: number;
  fy: number;
  cx: number;
  cy: number;
}

interface DepthImage extends Raster {
  metresAt(x: number, y: number): number;
}

export function readIntrinsics(message: Fields): Intrinsics {
  const matrix = list(message.K ?? message.k);
  const [fx, cx, fy, cy] = [0, 2, 4, 5].map((index) => toNumber(matrix[index]));
  if (!(fx > 0 && fy > 0 && Number.isFinite(fx + fy + cx + cy)))
    throw new InputError('it has no focal length. Calibrate the camera');
  return { width: count(message, 'width'), height: count(message, 'height'), fx, fy, cx, cy };
}

function fromIntegers(
  raster: Raster,
  toMetres = (value: number) => value * METRES_PER_MILLIMETRE,
): DepthImage {
  const view = viewOf(raster.data);
  return {
    ...raster,
    metresAt: (x, y) => toMetres(view.getUint16(y * raster.step + 2 * x, !raster.bigEndian)),
  };
}

function readRaw(message: Fields): DepthImage {
  const encoding = text(message.encoding);
  if (/^(16uc1|mono16)$/i.test(encoding)) return fromIntegers(readRaster(message, 2));
  if (!/^32fc1$/i.test(encoding))
    throw new InputError(`its encoding is "${excerpt(encoding)}", and depth must be 16UC1 or 32FC1`);
  const raster = readRaster(message, 4);
  const view = viewOf(raster.data);
  return { ...raster, metresAt: (x, y) => view.getFloat32(y * raster.step + 4 * x, !raster.bigEndian) };
}

function readCompressed(message: Fields): DepthImage {
  const data = bytes(message, 'data');
  const hasHeader = !isPng(data);
  const body = hasHeader ? data.subarray(COMPRESSED_HEADER_BYTES) : data;
  const png = isPng(body) ? decodePng(body) : null;
  if (png?.channels !== 1 || png.channelBytes !== 2)
    throw new InputError(
      'it is no 16-bit PNG. Use the raw depth topic, or compressedDepth in its png format',
    );
  if (!hasHeader || !/^32fc1/i.test(text(message.format))) return fromIntegers(png);
  const [scale, shift] = [4, 8].map((at) => viewOf(data).getFloat32(at, true));
  return fromIntegers(png, (inverse) => (inverse === 0 ? NaN : scale / (inverse - shift)));
}

/** A depth image as x, y, z triples in the base frame. */
export function readDepth(message: Fields, camera: Intrinsics, baseFromOptical: Transform): Float32Array {
  const image = 'encoding' in message ? readRaw(message) : readCompressed(message);
  const { width, height } = image;
  const stride = Math.ceil(Math.sqrt((width * height) / ENOUGH_POINTS));
  // The image may have been decimated since it was calibrated.
  const [scaleX, scaleY] = [camera.width / width || 1, camera.height / height || 1];
  const buffer = new PointBuffer(Math.ceil(width / stride) * Math.ceil(height / stride), baseFromOptical);
  for (let y = 0; y < height; y += stride) {
    const down = (y * scaleY - camera.cy) / camera.fy;
    for (let x = 0; x < width; x += stride) {
      const depth = image.metresAt(x, y);
      if (depth > 0 && depth <= MAX_RANGE)
        buffer.add(((x * scaleX - camera.cx) / camera.fx) * depth, down * depth, depth);
    }
  }
  return buffer.points;
}
