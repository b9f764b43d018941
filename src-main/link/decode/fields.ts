// Reads the fields of a message that may be in either dialect, from JSON, CBOR or a bag, or simply wrong.
import { InputError } from '../../../src-shared/errors';
import type { Quat, Transform, Vec3 } from '../../../src-shared/geometry';
import { excerpt } from '../notices';

export type Fields = Readonly<Record<string, unknown>>;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function child(parent: Fields, key: string): Fields {
  const value = parent[key];
  if (!isFields(value)) throw new InputError(`it has no "${key}"`);
  return value;
}

/** JSON has no NaN, so bridges send null for it. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'bigint' ? Number(value) : NaN;
}

export function count(parent: Fields, key: string): number {
  const value = toNumber(parent[key]);
  if (!Number.isSafeInteger(value) || value < 0) throw new InputError(`its "${key}" is not a whole number`);
  return value;
}

export function text(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

/** An array or a typed array; empty for anything else. */
export function list(value: unknown): ArrayLike<unknown> {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
  return isList ? (value as ArrayLike<unknown>) : [];
}

export function children(parent: Fields, key: string): Fields[] {
  const value = parent[key];
  if (!Array.isArray(value) || !value.every(isFields)) throw new InputError(`it has no list of "${key}"`);
  return value;
}

export function bytes(parent: Fields, key: string): Uint8Array {
  const value = parent[key];
  if (typeof value === 'string') return Buffer.from(value, 'base64');
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (Array.isArray(value)) return Uint8Array.from(value, toNumber);
  throw new InputError(`its "${key}" holds no bytes`);
}

export function viewOf(data: Uint8Array): DataView {
  return new DataView(data.buffer, data.byteOffset, data.byteLength);
}

/** A component that is left out is zero, as in ROS itself. */
function component(value: unknown): number {
  return value === undefined ? 0 : toNumber(value);
}

export function vector(parent: Fields, key: string): Vec3 {
  const { x, y, z } = child(parent, key);
  return [component(x), component(y), component(z)];
}

/** Normalised. One of all zeros is no rotation at all, and comes out as NaN. */
function quaternion(parent: Fields, key: string): Quat {
  const fields = child(parent, key);
  const [x, y, z, w] = [fields.x, fields.y, fields.z, fields.w].map(component);
  const norm = Math.hypot(x, y, z, w);
  return [x / norm, y / norm, z / norm, w / norm];
}

/** A geometry_msgs Pose or Transform. */
export function placement(fields: Fields): Transform {
  return 'translation' in fields
    ? { position: vector(fields, 'translation'), orientation: quaternion(fields, 'rotation') }
    : { position: vector(fields, 'position'), orientation: quaternion(fields, 'orientation') };
}

export function isFiniteTransform({ position, orientation }: Transform): boolean {
  return position.every(Number.isFinite) && orientation.every(Number.isFinite);
}

const MAX_FRAME_NAME = 256;

/** ROS 1 frames may carry a leading slash that means nothing. */
export function frameName(value: unknown): string {
  return excerpt(text(value), MAX_FRAME_NAME).replace(/^\//, '');
}

export function frameOf({ header }: Fields): string {
  return isFields(header) ? frameName(header.frame_id) : '';
}

/** Null for a time that is missing or zero. */
export function secondsOf(time: unknown): number | null {
  if (!isFields(time)) return null;
  const nanoseconds = toNumber(time.nsecs ?? time.nanosec ?? time.nsec ?? 0);
  const seconds = toNumber(time.secs ?? time.sec) + nanoseconds * 1e-9;
  return seconds > 0 && seconds < 2 ** 32 ? seconds : null;
}

export function stampOf({ header }: Fields): number | null {
  return isFields(header) ? secondsOf(header.stamp) : null;
}
