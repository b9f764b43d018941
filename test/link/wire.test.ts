import { encode, Tagged } from 'cborg';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FrameReader } from '../../src-main/link/wire/frames';
import { InputError } from '../../src-shared/errors';

const SEEDED = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };
const publish = (msg) => ({ op: 'publish', topic: '/t', msg });
const readText = (text, reader = new FrameReader()) => reader.read(Buffer.from(text), false);
const readBinary = (bytes) => new FrameReader().read(Buffer.from(bytes), true);
const fragment = (id, num, total, data) => JSON.stringify({ op: 'fragment', id, num, total, data });

describe('JSON', () => {
  it('has its bare NaN and Infinity mended, and its text left alone', () => {
    const { msg } = readText(String.raw`{"op":"publish","msg":[NaN,-Infinity, Inf,"NaN","\\",NaN,"\"NaN"]}`);
    expect(msg).toEqual([null, null, null, 'NaN', '\\', null, '"NaN']);
  });

  it('that needs no mending reads as JSON.parse reads it', () => {
    const property = fc.property(fc.jsonValue({ maxDepth: 8 }), (value) => {
      const text = JSON.stringify(publish(value));
      expect(readText(text)).toEqual(JSON.parse(text));
    });
    fc.assert(property, SEEDED);
  });

  it('is held to its limits whatever comes before the excess', () => {
    expect(() => readText(`[NaN,"]]]]",${'['.repeat(40)}`)).toThrow(/nested more than 32/);
  });
});

it('reads the typed arrays and large integers of CBOR', () => {
  const floats = new Tagged(85, new Uint8Array(Float32Array.of(1.5, NaN).buffer));
  const { msg } = readBinary(encode(publish({ floats, large: 2n ** 60n })));
  expect(msg).toEqual({ floats: Float32Array.of(1.5, NaN), large: 2n ** 60n });
});

describe('fragments', () => {
  const text = JSON.stringify(publish('whole'));
  const [head, tail] = [text.slice(0, 9), text.slice(9)];

  it('are joined out of order, interleaved, and with a fractional total', () => {
    const reader = new FrameReader();
    const frames = [
      fragment(0, 1, 2.4, tail),
      fragment(1, 0, 2, head),
      fragment(0, 0, 2.4, head),
      fragment(1, 1, 2, tail),
    ];
    expect(frames.map((frame) => readText(frame, reader)?.msg)).toEqual([
      undefined,
      undefined,
      'whole',
      'whole',
    ]);
  });

  it('of a message that never ended do not spoil the next with that id', () => {
    const reader = new FrameReader();
    readText(fragment(0, 0, 2, 'lost'), reader);
    readText(fragment(0, 0, 2, head), reader);
    expect(readText(fragment(0, 1, 2, tail), reader).msg).toBe('whole');
  });
});

it('reads or clearly refuses any damaged frame', () => {
  const message = publish({ a: [1.5, { b: 'NaN' }], data: new Tagged(86, new Uint8Array(16)) });
  const seeds = [
    Buffer.from(JSON.stringify(message)),
    Buffer.from(fragment(0, 0, 1, '{"op":"x"}')),
    encode(message),
  ];
  const reader = new FrameReader();
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  const property = fc.property(fc.constantFrom(...seeds), edits, fc.nat(400), (seed, changes, length) => {
    const frame = Buffer.from(seed).subarray(0, length + 1);
    for (const [at, value] of changes) frame[at % frame.length] = value;
    try {
      const read = reader.read(frame, seed === seeds[2]);
      return read === null || typeof read.op === 'string';
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 10 * SEEDED.numRuns });
});
