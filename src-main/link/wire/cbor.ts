import { decode, Tokenizer, Type, type TagDecoder, type Token } from 'cborg';
import { InputError } from '../../../src-shared/errors';
import { MAX_CBOR_VALUES, MAX_DEPTH } from '../limits';

/** The little-endian typed arrays of RFC 8746, in which rosbridge packs lists of numbers. */
const TYPED_ARRAYS: Record<number, new (buffer: ArrayBuffer) => unknown> = {
  64: Uint8Array,
  69: Uint16Array,
  70: Uint32Array,
  71: BigUint64Array,
  72: Int8Array,
  77: Int16Array,
  78: Int32Array,
  79: BigInt64Array,
  85: Float32Array,
  86: Float64Array,
};

const tags: Record<number, TagDecoder> = {};
for (const [tag, TypedArray] of Object.entries(TYPED_ARRAYS)) {
  tags[Number(tag)] = (content) => {
    const packed = content();
    if (!(packed instanceof Uint8Array)) throw new Error('A typed array without bytes');
    // A copy is aligned.
    return TypedArray === Uint8Array ? packed : new TypedArray(new Uint8Array(packed).buffer);
  };
}

const OPTIONS = { tags, allowBigInt: true, allowIndefinite: true, allowUndefined: true };

function itemsIn({ type, value }: Token): number {
  if (type === Type.array) return value as number;
  if (type === Type.map) return 2 * (value as number);
  return type === Type.tag ? 1 : 0;
}

class BoundedTokenizer extends Tokenizer {
  /** How many items each open container still awaits. */
  private readonly open: number[] = [];
  private values = 0;

  override next(): Token {
    const { open } = this;
    const token = super.next();
    if (++this.values > MAX_CBOR_VALUES) throw new InputError(`it holds more than ${MAX_CBOR_VALUES} values`);
    if (token.type === Type.break) open.pop();
    else if (open.length > 0) open[open.length - 1]--;
    if (itemsIn(token) > 0) open.push(itemsIn(token));
    if (open.length > MAX_DEPTH) throw new InputError(`it is nested more than ${MAX_DEPTH} deep`);
    while (open.at(-1) === 0) open.pop();
    return token;
  }
}

/** cborg slices out each byte string, and a copy of every cloud would keep the garbage collector busy. */
class Uncopied extends Uint8Array {
  override slice(start = 0, end = this.length): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.buffer, this.byteOffset + start, end - start);
  }
}

/** Byte strings come out as views of the frame. */
export function parseCbor(frame: Uint8Array): unknown {
  const data = new Uncopied(frame.buffer as ArrayBuffer, frame.byteOffset, frame.byteLength);
  try {
    return decode(data, { ...OPTIONS, tokenizer: new BoundedTokenizer(data, OPTIONS) });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('it is not CBOR');
  }
}
