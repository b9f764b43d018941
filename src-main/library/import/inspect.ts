import { InputError } from '../../../src-shared/errors';
import { Sheet } from './csv/sheet';
import { readTimeline } from './csv/times';
import { findLogFiles } from './formats';

export interface Inspection {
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
  const { seconds, order, warnings } = readTimeline(sheet);
  const span = seconds[order[order.length - 1]] - seconds[order[0]];
  return { format: 'csv', seconds: span, topics, warnings: [...sheet.warnings, ...warnings] };
}

export async function inspectFile(path: string): Promise<Inspection> {
  const [file] = await findLogFiles([path]);
  if (file.format !== 'csv') throw new InputError('Only CSV can be inspected');
  return inspectCsv(file.path);
}
