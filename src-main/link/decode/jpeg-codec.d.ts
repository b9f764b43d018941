declare module '@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasmjs' {
  export interface JpegDecoder {
    getEncodedBuffer(length: number): Uint8Array;
    readHeader(): void;
    decode(): void;
    getFrameInfo(): { width: number; height: number; componentCount: number };
    getDecodedBuffer(): Uint8Array;
  }

  export default function load(options: {
    print(text: string): void;
    printErr(text: string): void;
  }): Promise<{ JPEGDecoder: new () => JpegDecoder }>;
}
