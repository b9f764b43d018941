import { printable } from './output';

const NUMERIC = /^(-|-?\d[\d.,:]*( ?%)?)$/;

/** Lines of aligned columns. A column of numbers is set to the right. */
export function table(header: string[], rows: string[][]): string[] {
  const [titles, ...body] = [header, ...rows].map((row) => row.map(printable));
  const columns = titles.map((title, column) => ({
    width: body.reduce((widest, row) => Math.max(widest, row[column].length), title.length),
    numeric: body.every((row) => NUMERIC.test(row[column])),
  }));
  const align = (cell: string, column: number): string =>
    columns[column].numeric ? cell.padStart(columns[column].width) : cell.padEnd(columns[column].width);
  return [titles, ...body].map((row) => row.map(align).join('  ').trimEnd());
}

/** A dash where there is no value. */
export function fixed(value: number | null | undefined, digits: number): string {
  return value?.toFixed(digits) ?? '-';
}

export function percent(share: number | null | undefined): string {
  return typeof share === 'number' && Number.isFinite(share) ? `${(100 * share).toFixed(1)} %` : '-';
}
