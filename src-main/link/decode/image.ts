import { InputError } from '../../../src-shared/errors';
import { excerpt } from '../notices';
import { encodingNamed, GREY, interleaved, RGB } from './encodings';
import { bytes, text, type Fields } from './fields';
import { isJpeg, type JpegCodec, type Picture } from './jpeg';
import { decodePng, isPng } from './png';
import { readRaster } from './raster';

/** From Image or CompressedImage. The bytes say what they are more reliably than `format` does. */
export function readImage(message: Fields, codec: JpegCodec): Picture & { jpeg?: Uint8Array } {
  if ('encoding' in message) {
    const encoding = encodingNamed(text(message.encoding));
    const raster = readRaster(message, encoding.pixelBytes);
    return { width: raster.width, height: raster.height, rgb: encoding.toRgb(raster) };
  }
  const data = bytes(message, 'data');
  if (isJpeg(data)) return { ...codec.decode(data), jpeg: data };
  if (!isPng(data))
    throw new InputError(`its data ("${excerpt(text(message.format))}") is neither JPEG nor PNG`);
  const png = decodePng(data);
  const encoding = interleaved(png.channels, png.channels < 3 ? GREY : RGB, png.channelBytes);
  return { width: png.width, height: png.height, rgb: encoding.toRgb(png) };
}
