export function decodeBytes(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function decodeFloats(base64: string): Float32Array {
  return new Float32Array(decodeBytes(base64).buffer);
}

export function decodeColumns<Name extends string>(
  columns: Record<Name, string>,
): Record<Name, Float32Array> {
  const decoded = Object.entries<string>(columns).map(([name, base64]) => [name, decodeFloats(base64)]);
  return Object.fromEntries(decoded) as Record<Name, Float32Array>;
}
