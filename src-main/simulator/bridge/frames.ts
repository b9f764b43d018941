// A publication, as WebSocket frames.
import { encode } from 'cborg';
import type { Dialect } from './dialect';
import type { Publication } from './graph';
import type { Subscribe } from './requests';

export type Frame = string | Uint8Array;

function bytesAsBase64(_key: string, value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64');
}

function fragments(text: string, size: number, { version }: Dialect): string[] {
  // The ROS 1 bridge forgets to round the total up.
  const total = version === 1 ? text.length / size + 1 : Math.ceil(text.length / size);
  return Array.from({ length: Math.ceil(text.length / size) }, (_, num) =>
    JSON.stringify({ op: 'fragment', id: 0, data: text.slice(num * size, (num + 1) * size), num, total }),
  );
}

/** None for an encoding that the real bridge fails at, or that this one lacks (`png` and `cbor-raw`). */
export function framesOf({ topic, type, message }: Publication, asked: Subscribe, dialect: Dialect): Frame[] {
  const envelope = { op: 'publish', topic, msg: message };
  if (asked.compression === 'cbor') return dialect.encodesAsCbor(type) ? [encode(envelope)] : [];
  if (asked.compression !== 'none') return [];
  const text = JSON.stringify(envelope, bytesAsBase64);
  const size = asked.fragment_size ?? Infinity;
  return text.length > size ? fragments(text, size, dialect) : [text];
}
