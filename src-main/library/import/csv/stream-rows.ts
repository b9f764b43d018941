// Which rows of a sheet belong to a stream, one for each instant.
import { InputError } from '../../../../src-shared/errors';
import type { NumericRole } from './roles';
import type { Sheet } from './sheet';
import type { Stream } from './streams';
import type { Timeline } from './times';

export type Values = ReadonlyMap<NumericRole, number[]>;

/** Past this share of rows, stamps that repeat with other values are too coarse and not a hiccup. */
const MOST_CLASHES = 0.4;
/** Rows in a stretch of rising time, for it to count as a run of its own. */
const RUN_ROWS = 20;

/** Two runs whose clocks each start afresh would be shuffled into each other by sorting. */
function refuseRestart(sheet: Sheet, rows: number[], seconds: number[]): void {
  const inFile = rows.toSorted((a, b) => a - b);
  const breaks = [...inFile.keys()].filter((i) => i > 0 && seconds[inFile[i]] < seconds[inFile[i - 1]]);
  const runs = [0, ...breaks]
    .map((from, i) => inFile.slice(from, breaks[i]))
    .filter((run) => run.length >= RUN_ROWS);
  for (const [i, run] of runs.entries()) {
    if (i === 0) continue;
    const before = runs[i - 1];
    const within = (some: number[], others: number[]): number =>
      some.filter(
        (row) => seconds[row] > seconds[others[0]] && seconds[row] < seconds[others[others.length - 1]],
      ).length;
    if (Math.min(within(run, before), within(before, run)) < RUN_ROWS) continue;
    throw new InputError(
      `${sheet.file}, line ${sheet.lines[run[0]]}: time starts again here; put each run in its own file and import them one by one`,
    );
  }
}

export function streamRows(
  stream: Stream,
  sheet: Sheet,
  values: Values,
  { order, seconds }: Timeline,
  warn: (text: string) => void,
): number[] {
  const columnsOf = (roles: NumericRole[]): number[][] =>
    [...values].flatMap(([role, column]) => (roles.includes(role) ? [column] : []));
  const sets = stream.needs.filter((set) => set.every((role) => values.has(role))).map(columnsOf);
  const columns = columnsOf(stream.columns);
  const rows: number[] = [];
  const clashes: number[] = [];
  for (const row of order) {
    if (!sets.some((set) => set.every((column) => !Number.isNaN(column[row])))) continue;
    const last = rows[rows.length - 1];
    if (seconds[row] !== seconds[last]) rows.push(row);
    else if (!columns.every((column) => Object.is(column[row], column[last]))) clashes.push(row);
  }
  refuseRestart(sheet, [...rows, ...clashes], seconds);
  const repeat = `${clashes.length} ${stream.name} row(s), the first on line ${sheet.lines[clashes[0]]}, repeat an earlier time with other values`;
  if (clashes.length > MOST_CLASHES * (rows.length + clashes.length))
    throw new InputError(
      `${sheet.file}: ${repeat}; the times may have been rounded, as spreadsheets do to long numbers`,
    );
  if (clashes.length > 0) warn(`${repeat}, and were left out`);
  return rows;
}
