import { InputError } from '../../../../src-shared/errors';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const MISSING = /^([+-]?(nan|inf|infinity)|#?n\/?a|null|none|-?)$/i;
const ISO_TIME =
  /^(\d{4})[-/](\d\d)[-/](\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;

export function quoted(cell: string): string {
  return JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell);
}

/** Seconds since 1970; null for other text. A time without a zone is taken as UTC. */
export function readIsoTime(cell: string): number | null {
  const match = ISO_TIME.exec(cell.trim());
  if (!match) return null;
  const [, year, month, day, clock, fraction = '0', zone = 'Z'] = match;
  const offset = /^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}` : 'Z';
  const whole = Date.parse(`${year}-${month}-${day}T${clock}${offset}`);
  return Number.isNaN(whole) ? null : whole / 1000 + Number(`0.${fraction}`);
}

/** Reads a file's numbers. Its decimal mark may be a point or a comma, but not both: one would be grouping. */
export class NumberReader {
  private first: { mark: string; cell: string } | null = null;

  /** NaN for a missing value. */
  read(cell: string): number {
    if (PLAIN.test(cell)) return this.checked(cell, cell, '.');
    const text = cell.trim().replace(/^'/, '').replace('−', '-');
    if (MISSING.test(text)) return NaN;
    const pointed = text.replace(',', '.');
    if (!PLAIN.test(pointed)) throw new InputError(`${quoted(cell)} is not a number`);
    return this.checked(text, pointed, pointed === text ? '.' : ',');
  }

  private checked(cell: string, pointed: string, mark: string): number {
    if (this.first?.mark !== mark && cell.includes(mark)) {
      if (this.first)
        throw new InputError(
          `${quoted(cell)} and the earlier ${quoted(this.first.cell)} differ in their decimal mark; ` +
            'save numbers with one mark, and without separators between thousands',
        );
      this.first = { mark, cell };
    }
    const value = Number(pointed);
    return Number.isFinite(value) ? value : NaN;
  }
}
