// The pages of an SQLite file, with those that a killed recorder left in its write-ahead log laid over them.
import { ByteFile } from '../../../storage/byte-file';
import { exists } from '../../../storage/files';

const LOG_HEAD_BYTES = 32;
const FRAME_HEAD_BYTES = 24;

/** Where in the log the newest committed copy of each page lies. */
async function readLog(log: ByteFile, pageSize: number): Promise<Map<number, number>> {
  const salt = await log.read(16, 8);
  const committed = new Map<number, number>();
  const pending = new Map<number, number>();
  const frameBytes = FRAME_HEAD_BYTES + pageSize;
  for (let at = LOG_HEAD_BYTES; at + frameBytes <= log.size; at += frameBytes) {
    const frame = await log.read(at, FRAME_HEAD_BYTES);
    // A log is written over from its start, and frames of an earlier round have another salt.
    if (!frame.subarray(8, 16).equals(salt)) break;
    pending.set(frame.readUInt32BE(0), at + FRAME_HEAD_BYTES);
    if (frame.readUInt32BE(4) === 0) continue;
    for (const [page, offset] of pending) committed.set(page, offset);
    pending.clear();
  }
  return committed;
}

export class PageLayout {
  private constructor(
    readonly size: number,
    /** Without the bytes that extensions reserve at the end of each page. */
    readonly usable: number,
    private readonly logged: Map<number, number>,
  ) {}

  static async read(file: ByteFile): Promise<PageLayout> {
    const header = await file.read(0, 100);
    const size = header.readUInt16BE(16) === 1 ? 65_536 : header.readUInt16BE(16);
    if (size < 512 || (size & (size - 1)) !== 0) throw new Error(`${size} is no page size`);
    const log = `${file.path}-wal`;
    const logged = (await exists(log)) ? await ByteFile.with(log, (wal) => readLog(wal, size)) : null;
    return new PageLayout(size, size - header[20], logged ?? new Map<number, number>());
  }

  /** Runs `work` with the pages of `file` at hand. */
  async with<T>(file: ByteFile, work: (pages: Pages) => Promise<T>): Promise<T> {
    const { size, usable, logged } = this;
    const log = logged.size > 0 ? await ByteFile.open(`${file.path}-wal`) : null;
    const page = async (number: number, following = 0): Promise<Buffer> => {
      const inLog = logged.get(number);
      const bytes = await (log && inLog
        ? log.read(inLog, size)
        : file.read((number - 1) * size, size * (1 + following)));
      if (bytes.length < size) throw new Error(`page ${number} is past the end`);
      return bytes.subarray(0, usable);
    };
    return work({ page, size, bytes: file.size + (log?.size ?? 0) }).finally(() => log?.close());
  }
}

export interface Pages {
  /** Counted from 1. `following` says how many of the next pages are likely to be wanted too. */
  page(number: number, following?: number): Promise<Buffer>;
  /** Of one page, and of all. */
  size: number;
  bytes: number;
}
