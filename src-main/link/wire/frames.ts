import { InputError } from '../../../src-shared/errors';
import { isFields, type Fields } from '../decode/fields';
import { parseCbor } from './cbor';
import { Fragments } from './fragments';
import { parseJson } from './json';

const OPENING_BRACE = 0x7b;

function operation(value: unknown): Fields {
  if (isFields(value) && typeof value.op === 'string') return value;
  throw new InputError('it is not a rosbridge message');
}

/** Turns WebSocket frames into rosbridge operations, whatever compression was asked for. */
export class FrameReader {
  /** What the last operation took on the wire. */
  size = 0;
  private readonly fragments = new Fragments();

  /** Null for a fragment that is not the last. Throws an InputError that says what is wrong with the frame. */
  read(frame: Buffer, isBinary: boolean): Fields | null {
    // Some proxies pass text on as binary. No CBOR map starts with a brace.
    const isCbor = isBinary && frame[0] !== OPENING_BRACE;
    const message = operation(isCbor ? parseCbor(frame) : parseJson(frame.toString()));
    this.size = frame.length;
    if (message.op !== 'fragment') return message;
    const whole = this.fragments.add(message);
    if (whole === null) return null;
    this.size = whole.length;
    return operation(parseJson(whole));
  }
}
