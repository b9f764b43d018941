import { describeError } from '../../../src-shared/errors';
import { readBags, topicsOf } from './bags/open-bags';
import { Sheet } from './csv/sheet';
import { readTimeline } from './csv/times';
import { findLogFiles, isBag, type BagFile } from './formats';
import { spanOf } from './one-clock';

export interface Inspection {
  /** `bag`, `mcap`, `db3` or `csv`. */
  format: string;
  seconds: number;
  /** For CSV, each column: its role as the type, and how many of its cells are filled. */
  topics: { name: string; type: string; count: number }[];
  warnings: string[];
}

async function inspectCsv(path: string): Promise<Inspection> {
  const sheet = await Sheet.read(path, {});
  const topics = sheet.headings.map((name, index) => ({
    name,
    type: sheet.columns.find((column) => column.index === index)?.role ?? 'ignored',
    count: sheet.filled[index],
  }));
  try {
    const { seconds, order, warnings } = readTimeline(sheet);
    const span = seconds[order[order.length - 1]] - seconds[order[0]];
    return { format: 'csv', seconds: span, topics, warnings: [...sheet.warnings, ...warnings] };
  } catch (error) {
    // Without a known column it may be any text. With one, the list of columns is what `--map` needs.
    if (sheet.columns.length === 0) throw error;
    return { format: 'csv', seconds: 0, topics, warnings: [...sheet.warnings, describeError(error)] };
  }
}

async function inspectBags(files: BagFile[]): Promise<Inspection> {
  const bags = await readBags(files);
  const { start, end } = spanOf(bags.flatMap(({ parts }) => parts));
  const warnings = bags.flatMap((bag) => bag.warnings);
  return { format: files[0].format, seconds: Math.max(0, end - start), topics: topicsOf(bags), warnings };
}

/** `path` may also be a ROS 2 bag's folder. */
export async function inspectFile(path: string): Promise<Inspection> {
  const files = await findLogFiles([path]);
  return files.every(isBag) ? inspectBags(files) : inspectCsv(files[0].path);
}
