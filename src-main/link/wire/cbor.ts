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
    return new TypedArray(packed.buffer as ArrayBuffer);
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

/** Byte strings come out as copies, so they are aligned and may be handed to a worker. */
export function parseCbor(frame: Uint8Array): unknown {
  // A Buffer's slices would share its memory.
  const data = new Uint8Array(frame.buffer, frame.byteOffset, frame.byteLength);
  try {
    return decode(data, { ...OPTIONS, tokenizer: new BoundedTokenizer(data, OPTIONS) });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('it is not CBOR');
  }
}
