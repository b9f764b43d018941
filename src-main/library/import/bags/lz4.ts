// The package's own wrapper keeps its state after an error, so one damaged chunk would fail all that follow.
import load, { type Lz4Module } from '@foxglove/wasm-lz4/dist/wasm-lz4.js';

let decoder: Promise<{ wasm: Lz4Module; context: number }> | null = null;

export async function unpackLz4(packed: Uint8Array, size: number): Promise<Uint8Array> {
  decoder ??= load().then((wasm) => ({ wasm, context: wasm._createDecompressionContext() }));
  const { wasm, context } = await decoder;
  const [source, target] = [wasm._malloc(packed.length), wasm._malloc(size)];
  wasm.HEAPU8.set(packed, source);
  if (wasm._decompressFrame(context, target, size, source, packed.length) !== size) {
    decoder = null;
    throw new Error('the lz4 data is damaged');
  }
  const bytes = wasm.HEAPU8.slice(target, target + size);
  wasm._free(source);
  wasm._free(target);
  return bytes;
}
