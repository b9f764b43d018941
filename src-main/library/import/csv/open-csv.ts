import { InputError } from '../../../../src-shared/errors';
import type { Profile } from '../../../../src-shared/profile';
import type { Opened } from '../source';
import { listed } from '../wording';
import { isNamed, type ColumnMap } from './columns';
import { CsvLog } from './csv-log';
import { Sheet } from './sheet';
import { withCsvRoles } from './streams';
import { readTimeline } from './times';

/** A ROS stamp holds whole seconds from zero up to this. */
const LATEST_STAMP = 2 ** 32 - 1;

/** A mapped column need be in only one of the files. */
function checkMapped(map: ColumnMap, headings: string[]): void {
  for (const [role, name] of Object.entries(map)) {
    if (headings.some((heading) => isNamed(heading, name))) continue;
    throw new InputError(`--map ${role}=${name}: no column has that name. There are ${listed(headings)}`);
  }
}

function unused({ file, columns, headings }: Sheet): string[] {
  return columns.length > 1
    ? []
    : [`${file} was left out: none of ${listed(headings)} has a role; see --map`];
}

export async function openCsv(
  paths: string[],
  map: ColumnMap,
  base: Profile,
  onProgress: (done: number) => void,
): Promise<Opened> {
  const sheets: Sheet[] = [];
  for (const [index, path] of paths.entries())
    sheets.push(await Sheet.read(path, map, (done) => onProgress((index + done) / paths.length)));
  const headings = [...new Set(sheets.flatMap((sheet) => sheet.headings))];
  checkMapped(map, headings);
  const measured = sheets.filter((sheet) =>
    sheet.columns.some(({ role }) => role !== 'time' && role !== 'terrain'),
  );
  const timelines = new Map(measured.map((sheet) => [sheet, readTimeline(sheet)]));
  const unit = timelines.get(measured[0])?.unit ?? 1;
  const logs = sheets.map(
    (sheet) => new CsvLog(sheet, timelines.get(sheet) ?? readTimeline(sheet, unit), base),
  );
  const start = Math.min(...logs.map((log) => log.start));
  const shift = start < 0 || start > LATEST_STAMP ? -Math.floor(start) : 0;
  const sources = logs.flatMap((log) => log.sources(shift));
  return {
    sources,
    profile: withCsvRoles(
      base,
      sources.flatMap(({ roles }) => roles),
    ),
    findings: () => ({
      faults: [...logs.flatMap(({ warnings }) => warnings), ...sheets.flatMap(unused)],
      guesses: [],
      holds: [`Its columns are ${listed(headings)}; see --map`],
    }),
  };
}
