import load from '@cornerstonejs/codec-libjpeg-turbo-8bit/wasmjs';

/** What ROS's compressed image transport uses unless told otherwise. */
const QUALITY = 80;

type Encode = (rgb: Uint8Array, size: { width: number; height: number }) => Uint8Array;

async function createEncoder(): Promise<Encode> {
  const encoder = new (await load()).JPEGEncoder();
  encoder.setQuality(QUALITY);
  encoder.setProgressive(0);
  return (rgb, size) => {
    encoder.getDecodedBuffer({ ...size, bitsPerSample: 8, componentCount: 3, isSigned: false }).set(rgb);
    encoder.encode();
    return new Uint8Array(encoder.getEncodedBuffer());
  };
}

let shared: Promise<Encode> | undefined;

export function loadJpegEncoder(): Promise<Encode> {
  return (shared ??= createEncoder());
}
