import load, { type JpegDecoder } from '@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasmjs';
import { InputError } from '../../../src-shared/errors';
import { GREY, interleaved } from './encodings';
import { checkImageSize } from './raster';

export interface Picture {
  width: number;
  height: number;
  rgb: Uint8Array;
}

export function isJpeg(data: Uint8Array): boolean {
  return data[0] === 0xff && data[1] === 0xd8;
}

async function loadDecoder(): Promise<JpegDecoder> {
  const ignore = (): void => {};
  return new (await load({ print: ignore, printErr: ignore })).JPEGDecoder();
}

/** libjpeg-turbo in WebAssembly. */
export class JpegCodec {
  private static shared: Promise<JpegCodec> | undefined;

  private constructor(private decoder: JpegDecoder) {}

  /** One for the whole thread. */
  static load(): Promise<JpegCodec> {
    return (JpegCodec.shared ??= loadDecoder().then((decoder) => new JpegCodec(decoder)));
  }

  decode(data: Uint8Array): Picture {
    const { decoder } = this;
    decoder.getEncodedBuffer(data.length).set(data);
    this.attempt(() => decoder.readHeader());
    const { width, height } = decoder.getFrameInfo();
    checkImageSize(width, height);
    this.attempt(() => decoder.decode());
    const pixels = decoder.getDecodedBuffer();
    if (pixels.length === 3 * width * height) return { width, height, rgb: new Uint8Array(pixels) };
    if (pixels.length !== width * height) throw new InputError('the JPEG is neither colour nor grey');
    const rgb = interleaved(1, GREY).toRgb({ width, height, step: width, data: pixels, bigEndian: false });
    return { width, height, rgb };
  }

  private attempt(step: () => void): void {
    try {
      step();
    } catch {
      throw new InputError('the JPEG is damaged or cut short');
    }
  }
}
