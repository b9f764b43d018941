declare module '@cornerstonejs/codec-libjpeg-turbo-8bit/wasmjs' {
  interface FrameInfo {
    width: number;
    height: number;
    bitsPerSample: number;
    componentCount: number;
    isSigned: boolean;
  }

  interface JpegEncoder {
    getDecodedBuffer(frame: FrameInfo): Uint8Array;
    setQuality(quality: number): void;
    setProgressive(progressive: 0 | 1): void;
    encode(): void;
    getEncodedBuffer(): Uint8ClampedArray;
  }

  export default function load(): Promise<{ JPEGEncoder: new () => JpegEncoder }>;
}
