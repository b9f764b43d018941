import { InputError } from '../../../src-shared/errors';
import { MAX_CONTAINERS, MAX_DEPTH, MAX_JSON_VALUES } from '../limits';

const BACKSLASH = 0x5c;
/** What Python writes for numbers that JSON lacks. */
const NOT_FINITE = /-?(NaN|Infinity|Inf)/y;

function endOfString(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((at - before) % 2 === 1) return at;
  }
  return text.length;
}

/** Refuses text that would take too much memory to parse, and turns each bare NaN into null. */
function mend(text: string): string {
  const pieces: string[] = [];
  let [copied, depth, containers, values] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    switch (text[at]) {
      case '"':
        at = endOfString(text, at);
        break;
      case '{':
      case '[':
        if (++depth > MAX_DEPTH) throw new InputError(`it is nested more than ${MAX_DEPTH} deep`);
        if (++containers > MAX_CONTAINERS)
          throw new InputError(`it holds more than ${MAX_CONTAINERS} objects and lists`);
        break;
      case '}':
      case ']':
        depth--;
        break;
      case ',':
        if (++values > MAX_JSON_VALUES) throw new InputError(`it holds more than ${MAX_JSON_VALUES} values`);
        break;
      case 'N':
      case 'I': {
        const start = text[at - 1] === '-' ? at - 1 : at;
        NOT_FINITE.lastIndex = start;
        if (!NOT_FINITE.test(text) || pieces.length > values + containers) return text;
        pieces.push(text.slice(copied, start));
        copied = NOT_FINITE.lastIndex;
        at = copied - 1;
      }
    }
  }
  return pieces.length === 0 ? text : [...pieces, text.slice(copied)].join('null');
}

export function parseJson(text: string): unknown {
  const mended = mend(text);
  try {
    return JSON.parse(mended);
  } catch {
    throw new InputError('it is not JSON');
  }
}
