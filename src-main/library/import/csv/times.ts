// Turns a CSV's time column into seconds, and its rows into their order in time.
import { InputError } from '../../../../src-shared/errors';
import { quantile } from '../../../learning/statistics';
import { MAX_SECONDS } from '../../recordings/description';
import { listed } from '../wording';
import { unitOf } from './columns';
import type { Sheet } from './sheet';

const UNITS = [
  { name: 'seconds', suffix: 's', perSecond: 1 },
  { name: 'milliseconds', suffix: 'ms', perSecond: 1e3 },
  { name: 'microseconds', suffix: 'us', perSecond: 1e6 },
  { name: 'nanoseconds', suffix: 'ns', perSecond: 1e9 },
];
/** The years 2001 to 2106, in seconds since 1970. */
const DATES = { from: 1e9, to: 2 ** 32 };
/** Rows are taken to be at most this many seconds apart where stamps are dates, and where they are not. */
const LONGEST_STEP = { dated: 60, undated: 1.5 };
/** A stamp of zero this far before the next is a logger's placeholder. */
const PLACEHOLDER_GAP_SECONDS = 60;

export interface Timeline {
  /** For each row of the sheet, to the microsecond. */
  seconds: number[];
  /** The rows that have a time, earliest first. */
  order: number[];
  /** Of the file's stamps, in seconds. */
  unit: number;
  warnings: string[];
}

/** By the size of the stamps if they are dates, and otherwise by the step between rows. */
function guessUnit(sorted: number[]): (typeof UNITS)[number] & { dated: boolean; step: number } {
  const steps = sorted.slice(1).map((time, i) => time - sorted[i]);
  const step = quantile(steps.filter(Boolean), 0.5) || 0;
  const middle = sorted[sorted.length >> 1];
  const dated = UNITS.find(({ perSecond }) => {
    const date = middle / perSecond;
    return date >= DATES.from && date < DATES.to && step / perSecond < LONGEST_STEP.dated;
  });
  const undated = UNITS.find(({ perSecond }) => step / perSecond < LONGEST_STEP.undated) ?? UNITS[3];
  return { ...(dated ?? undated), dated: dated !== undefined, step };
}

function rowsOn(sheet: Sheet, rows: number[]): string {
  const line = sheet.lines[rows[0]];
  return rows.length === 1 ? `the row on line ${line}` : `${rows.length} rows, the first on line ${line},`;
}

/** `likelyUnit` is for a sheet whose rows are too sparse to show their own, such as a list of labels. */
export function readTimeline(sheet: Sheet, likelyUnit?: number): Timeline {
  const { file, headings, lines } = sheet;
  const [column, stamps] = [sheet.column('time'), sheet.numbers.get('time')];
  if (!column || !stamps)
    throw new InputError(
      `${file} has no time column: name one with --map time=NAME. It has ${listed(headings)}`,
    );
  const warnings: string[] = [];
  const rows = [...stamps.keys()];
  const order = rows.filter((row) => !Number.isNaN(stamps[row])).sort((a, b) => stamps[a] - stamps[b]);
  if (order.length === 0) throw new InputError(`${file}: the column "${column.heading}" holds no times`);
  const untimed = rows.filter((row) => Number.isNaN(stamps[row]));
  if (untimed.length > 0) warnings.push(`${file}: left out ${rowsOn(sheet, untimed)} with no time`);

  const stated = unitOf(column, file);
  const guess = guessUnit(order.map((row) => stamps[row]));
  const known = stated?.scale ?? (guess.dated ? undefined : likelyUnit);
  // Whole steps of one may be seconds at 1 Hz, or milliseconds at 1 kHz.
  if (!known && !guess.dated && (guess.perSecond !== 1 || guess.step >= 1))
    warnings.push(
      `${file}: times were read as ${guess.name}; a heading such as time_${guess.suffix} states the unit`,
    );
  const unit = known ?? 1 / guess.perSecond;
  const microseconds = 1e6 * unit;
  const seconds = stamps.map((stamp) => Math.round(stamp * microseconds) / 1e6);

  const firstReal = order.findIndex((row) => stamps[row] !== 0);
  if (firstReal > 0 && seconds[order[firstReal]] > PLACEHOLDER_GAP_SECONDS)
    warnings.push(
      `${file}: left out ${rowsOn(sheet, order.splice(0, firstReal))} as a placeholder with time zero`,
    );
  const [first, last] = [order[0], order[order.length - 1]];
  if (!(seconds[last] - seconds[first] <= MAX_SECONDS))
    throw new InputError(
      `${file}: the times on lines ${lines[first]} and ${lines[last]} are over 24 hours apart`,
    );
  return { seconds, order, unit, warnings };
}
