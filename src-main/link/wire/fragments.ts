import { InputError } from '../../../src-shared/errors';
import type { Fields } from '../decode/fields';
import { MAX_FRAGMENTS, MAX_MESSAGE_BYTES, MEGABYTE } from '../limits';

/** Messages in pieces at one time. Beyond it the oldest is given up. */
const MAX_UNFINISHED = 8;

interface Unfinished {
  total: number;
  pieces: Map<number, string>;
  length: number;
}

/** Joins fragments, which roslib discards as real bridges send them: with id 0, and a fractional total. */
export class Fragments {
  private readonly unfinished = new Map<unknown, Unfinished>();

  /** The whole text, once its last piece has come. */
  add({ id, data, num, total: stated }: Fields): string | null {
    const total = typeof stated === 'number' ? Math.floor(stated) : NaN;
    if (
      typeof data !== 'string' ||
      typeof num !== 'number' ||
      !Number.isInteger(num) ||
      !(num >= 0 && num < total)
    )
      throw new InputError('it is a fragment without a place');
    if (total > MAX_FRAGMENTS) throw new InputError(`it comes in more than ${MAX_FRAGMENTS} fragments`);
    const key = typeof id === 'string' || typeof id === 'number' ? id : null;
    const message = this.messageFor(key, num, total);
    message.pieces.set(num, data);
    message.length += data.length;
    this.checkSize();
    if (message.pieces.size < total) return null;
    this.unfinished.delete(key);
    return Array.from({ length: total }, (_, index) => message.pieces.get(index)).join('');
  }

  private messageFor(key: unknown, num: number, total: number): Unfinished {
    const { unfinished } = this;
    const begun = unfinished.get(key);
    // Ids are reused, so a piece that does not fit starts another message.
    if (begun?.total === total && !begun.pieces.has(num)) return begun;
    const message = { total, pieces: new Map<number, string>(), length: 0 };
    unfinished.delete(key);
    unfinished.set(key, message);
    if (unfinished.size > MAX_UNFINISHED) unfinished.delete(unfinished.keys().next().value);
    return message;
  }

  private checkSize(): void {
    let held = 0;
    for (const { length } of this.unfinished.values()) held += length;
    if (held <= MAX_MESSAGE_BYTES) return;
    this.unfinished.clear();
    throw new InputError(`its fragments come to more than ${MAX_MESSAGE_BYTES / MEGABYTE} MB`);
  }
}
