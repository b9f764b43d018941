// Reads the rows of an SQLite table, as sqlite.org/fileformat2.html lays them out. SQLite's WebAssembly builds
// either hold the whole file in memory or must write beside it, and none reads a file that was cut short.
import { unlessDamaged } from '../bag';
import type { Pages } from './pages';

const PAGE_KIND = { interior: 5, leaf: 13 };
/** The first page begins with the file's own header. */
const FILE_HEAD_BYTES = 100;
const INTEGER_BYTES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];
const MAX_COLUMNS = 2000;

/** Text and blobs are both bytes. Floats, which no bag holds, are null. */
export type Value = bigint | Buffer | null;

export interface Row {
  id: number;
  /** Of all its values. */
  bytes: number;
  /** The start of the row, which is all of a short one. */
  local: Buffer;
  /** The page on which the rest begins. */
  overflow: number;
}

function varint(bytes: Buffer, offset: number): [value: number, next: number] {
  let value = 0;
  for (let at = offset; ; at++) {
    const byte = bytes.readUInt8(at);
    if (at === offset + 8) return [value * 256 + byte, at + 1];
    value = value * 128 + (byte & 127);
    if (byte < 128) return [value, at + 1];
  }
}

function cellsOf(page: Buffer, number: number): { kind: number; cells: number[]; head: number } {
  const head = number === 1 ? FILE_HEAD_BYTES : 0;
  const kind = page[head];
  if (kind !== PAGE_KIND.interior && kind !== PAGE_KIND.leaf)
    throw new Error(`page ${number} is not of a table`);
  const pointers = head + (kind === PAGE_KIND.leaf ? 8 : 12);
  const cells = Array.from({ length: page.readUInt16BE(head + 3) }, (_, i) =>
    page.readUInt16BE(pointers + 2 * i),
  );
  return { kind, cells, head };
}

function rowAt(page: Buffer, cell: number): Row {
  const [bytes, idAt] = varint(page, cell);
  const [id, start] = varint(page, idAt);
  const [most, least] = [page.length - 35, Math.floor(((page.length - 12) * 32) / 255) - 23];
  if (bytes <= most) return { id, bytes, local: page.subarray(start, start + bytes), overflow: 0 };
  const fitting = least + ((bytes - least) % (page.length - 4));
  const end = start + (fitting <= most ? fitting : least);
  return { id, bytes, local: page.subarray(start, end), overflow: page.readUInt32BE(end) };
}

export async function rowsOnLeaf(pages: Pages, number: number): Promise<Row[]> {
  const page = await pages.page(number);
  return cellsOf(page, number).cells.map((cell) => rowAt(page, cell));
}

/** The leaves of the table at `root`, in order. A null stands for a branch that cannot be read. */
export async function* leavesOf(pages: Pages, root: number): AsyncGenerator<number | null> {
  const seen = new Set<number>();
  const waiting = [root];
  for (let next; (next = waiting.pop()) !== undefined;) {
    const number = next;
    const children = await unlessDamaged(async () => {
      if (seen.has(number)) throw new Error('the tree loops');
      const page = await pages.page(number);
      seen.add(number);
      const { kind, cells, head } = cellsOf(page, number);
      return kind === PAGE_KIND.leaf ? [] : [...cells, head + 8].map((cell) => page.readUInt32BE(cell));
    });
    if (children === null || children.length === 0) yield children && number;
    else waiting.push(...children.reverse());
  }
}

/** The row with its overflow. The caller has checked that it is not too large. */
export async function wholeRow(pages: Pages, { bytes, local, overflow }: Row): Promise<Buffer> {
  if (local.length === bytes) return local;
  if (bytes > pages.bytes) throw new Error('a row is longer than its file');
  const whole = Buffer.allocUnsafe(bytes);
  let at = local.copy(whole);
  let page = await pages.page(overflow, Math.floor(bytes / pages.size));
  while ((at += page.copy(whole, at, 4)) < bytes) page = await pages.page(page.readUInt32BE(0));
  return whole;
}

/** Given only the start of a row, the values that lie past it come out short. */
export function valuesOf(row: Buffer): Value[] {
  const values: Value[] = [];
  const [headerEnd, firstType] = varint(row, 0);
  for (let typeAt = firstType, at = headerEnd; typeAt < headerEnd && values.length < MAX_COLUMNS;) {
    const [type, next] = varint(row, typeAt);
    const bytes = row.subarray(at, (at += INTEGER_BYTES[type] ?? Math.floor((type - 12) / 2)));
    if (type >= 12) values.push(bytes);
    else if (type === 8 || type === 9) values.push(BigInt(type - 8));
    else if (type === 6) values.push(bytes.readBigInt64BE(0));
    else values.push(type >= 1 && type <= 5 ? BigInt(bytes.readIntBE(0, bytes.length)) : null);
    typeAt = next;
  }
  return values;
}
