declare module '@foxglove/wasm-lz4/dist/wasm-lz4.js' {
  export interface Lz4Module {
    HEAPU8: Uint8Array;
    _malloc(bytes: number): number;
    _free(pointer: number): void;
    _createDecompressionContext(): number;
    /** The bytes written, or -1. */
    _decompressFrame(context: number, target: number, room: number, source: number, length: number): number;
  }
  export default function load(): Promise<Lz4Module>;
}
