// The columns of a CSV file that have a role, as they stand in it.
import { InputError } from '../../../../src-shared/errors';
import { terrainNameSchema } from '../../../../src-shared/settings';
import { validate } from '../../../../src-shared/validate';
import { ByteFile } from '../../storage/byte-file';
import { unescapeFormula } from '../../storage/spreadsheet';
import { NumberReader, quoted, readIsoTime } from './cells';
import { candidateColumns, chooseColumns, type Column, type ColumnMap } from './columns';
import type { ColumnRole } from './roles';
import { findLayout, readRows } from './rows';
import { findUnit } from './units';

export class Sheet {
  readonly numbers = new Map<ColumnRole, number[]>();
  readonly terrains: (string | null)[] = [];
  /** The line of each row. */
  readonly lines: number[] = [];
  /** Cells that are not blank, for each heading. */
  readonly filled: number[];
  readonly warnings: string[] = [];
  private readonly reader = new NumberReader();
  private readonly spellings = new Map<string, string>();
  private readonly leastCells: number;
  /** A row with too few cells is an error, unless it proves to be the last. */
  private shortRow: string | null = null;

  private constructor(
    readonly file: string,
    readonly headings: string[],
    readonly columns: Column[],
  ) {
    this.filled = headings.map(() => 0);
    const numeric = columns.filter(({ role }) => role !== 'terrain');
    for (const { role } of numeric) this.numbers.set(role, []);
    this.leastCells = Math.max(0, ...numeric.map(({ index }) => index + 1));
  }

  static read(path: string, map: ColumnMap, onProgress: (done: number) => void = () => {}): Promise<Sheet> {
    return ByteFile.with(path, async (file) => {
      const layout = await findLayout(file, map);
      const sheet = new Sheet(
        path,
        layout.headings,
        chooseColumns(candidateColumns(layout.headings, map), path),
      );
      await readRows(file, layout, (cells, line) => sheet.add(cells, line), onProgress);
      if (sheet.shortRow) sheet.warnings.push(`${sheet.shortRow}; being the last row, it was left out`);
      if (sheet.lines.length === 0) throw new InputError(`${path} has no rows below its header`);
      return sheet;
    });
  }

  column(role: ColumnRole): Column | undefined {
    return this.columns.find((column) => column.role === role);
  }

  private add(cells: string[], line: number): void {
    if (this.shortRow) throw new InputError(this.shortRow);
    if (this.isHeaderAgain(cells) || (this.lines.length === 0 && this.takeUnits(cells))) return;
    if (cells.length !== this.headings.length && !this.hasRightWidth(cells, line)) return;
    this.lines.push(line);
    for (let i = 0; i < this.filled.length; i++) if (cells[i]) this.filled[i]++;
    for (const column of this.columns) {
      try {
        this.addCell(column, cells[column.index] ?? '');
      } catch (error) {
        const { message } = error as InputError;
        throw new InputError(`${this.file}, line ${line}, column "${column.heading}": ${message}`);
      }
    }
  }

  private hasRightWidth(cells: string[], line: number): boolean {
    const { length } = this.headings;
    const misfit = `${this.file}, line ${line}: the row has ${cells.length} cells and the header ${length}`;
    if (cells.slice(length).some((cell) => cell.trim() !== '')) throw new InputError(misfit);
    if (cells.length < this.leastCells) this.shortRow = misfit;
    return this.shortRow === null;
  }

  /** As where two files were joined. */
  private isHeaderAgain(cells: string[]): boolean {
    return this.headings.every((heading, i) => cells[i]?.trim() === heading);
  }

  /** Some loggers put a row of units below the header. */
  private takeUnits(cells: string[]): boolean {
    const units = this.columns.map(({ index }) => (cells[index] ?? '').trim());
    const isUnit = (text: string): boolean => /\p{L}/u.test(text) && findUnit(text) !== undefined;
    const numeric = units.filter((_, i) => this.columns[i].role !== 'terrain');
    if (!numeric.some(isUnit) || numeric.some((text) => /^[+-]?\d/.test(text))) return false;
    this.columns.forEach((column, i) => (column.unit = units[i] || column.unit));
    return true;
  }

  private addCell(column: Column, cell: string): void {
    if (column.role === 'terrain') return void this.terrains.push(this.terrainOf(cell));
    const value = column.role === 'time' && cell.includes(':') ? readIsoTime(cell) : this.reader.read(cell);
    if (value === null)
      throw new InputError(`${quoted(cell)} is neither a number nor a time such as 2024-03-12T14:15:03.25Z`);
    this.numbers.get(column.role)?.push(value);
  }

  /** Names that differ only in letter case or spacing are one terrain, spelt as it first was. */
  private terrainOf(cell: string): string | null {
    const name = unescapeFormula(cell.trim()).normalize().replace(/\s+/g, ' ');
    if (name === '') return null;
    if (name.includes('\ufffd')) throw new InputError('the name is not UTF-8 text; save the file as UTF-8');
    if (/\p{Cc}/u.test(name)) throw new InputError(`${quoted(name)} holds a control character`);
    const key = name.toLowerCase();
    if (!this.spellings.has(key)) this.spellings.set(key, validate(terrainNameSchema, name, 'the name'));
    return this.spellings.get(key) ?? name;
  }
}
