// Files in, one recording out. It takes its place in the library only once it has been read back whole.
import { mkdir, rename, rm } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { InputError } from '../../../src-shared/errors';
import { profileSchema, type Profile } from '../../../src-shared/profile';
import type { Progress } from '../../../src-shared/protocol/models';
import type { ImportResult } from '../../../src-shared/protocol/recordings';
import { terrainNameSchema } from '../../../src-shared/settings';
import { validate } from '../../../src-shared/validate';
import { describeRecording } from '../recordings/describe';
import { RecordingFolder } from '../recordings/folder';
import { ByteFile } from '../storage/byte-file';
import { buildTable } from '../tables/build';
import { writeCache } from '../tables/cache';
import { openCsv } from './csv/open-csv';
import { findLogFiles } from './formats';
import { checkOneClock } from './one-clock';
import { hasPose, lacksEverything, modalitiesIn, shortcomings } from './review';
import { splitMap } from './role-map';
import { transcribe } from './transcribe';

export interface ImportOptions {
  /** Labels the whole recording, in place of any labels in the files. */
  terrain?: string | null;
  profile?: Profile;
  /** Role to column heading or topic. */
  map?: Record<string, string>;
}

export interface ImportRequest extends ImportOptions {
  /** The library's. */
  folder: string;
  id: string;
  files: string[];
}

type Report = (progress: Progress) => void;

/** Reports one stage, which takes the job from `from` to `to`, in steps of a percent. */
function stage(report: Report, name: string, from: number, to: number): (done: number) => void {
  let reported = -1;
  return (done) => {
    const percent = Math.floor(100 * (from + (to - from) * Math.min(1, done)));
    if (percent > reported) report({ stage: name, done: (reported = percent) / 100 });
  };
}

/** Writes the recording to `target`. Returns the warnings, and what the files were found to hold. */
async function convert(
  request: ImportRequest,
  target: string,
  report: Report,
): Promise<{ warnings: string[]; holds: string }> {
  const terrain = validate(terrainNameSchema.nullable(), request.terrain ?? null, 'The terrain name');
  const map = splitMap(request.map ?? {});
  const files = await findLogFiles(request.files);
  if (files.some(({ format }) => format !== 'csv')) throw new InputError('Only CSV can be imported');
  const base = request.profile ?? profileSchema.parse({ topics: { command: '/cmd_vel', pose: '/odom' } });
  const paths = files.map(({ path }) => path);
  const { sources, profile, warnings, holds } = await openCsv(
    paths,
    map.columns,
    base,
    stage(report, 'Reading', 0, 0.2),
  );
  if (sources.every(({ roles }) => roles.length === 0))
    throw lacksEverything(request.files.join(', '), [...warnings, `It holds ${holds}; see --map`]);
  warnings.push(...checkOneClock(sources));
  const name = request.files.map((file) => basename(resolve(file))).join(' + ');
  const options = { id: request.id, file: target, profile, terrain, name };
  warnings.push(...(await transcribe(sources, options, stage(report, 'Copying', 0.2, 0.5))));
  return { warnings, holds };
}

export async function importFiles(request: ImportRequest, report: Report = () => {}): Promise<ImportResult> {
  const { id, files } = request;
  const folder = new RecordingFolder(resolve(request.folder));
  const unfinished = folder.unfinishedFile(id, 'importing');
  await mkdir(folder.path, { recursive: true });
  try {
    const { warnings, holds } = await convert(request, unfinished, report);
    const built = await buildTable(unfinished, { onProgress: stage(report, 'Computing features', 0.5, 1) });
    const { table, problems } = built;
    const modalities = modalitiesIn(table);
    if (modalities.length === 0 && !hasPose(table))
      throw lacksEverything(files.join(', '), [...warnings, ...problems, `It holds ${holds}; see --map`]);
    const [description, bytes] = await ByteFile.with(
      unfinished,
      async (file) => [await describeRecording(file), file.size] as const,
    );
    await rename(unfinished, folder.file(id));
    // Only a cache: training makes it again, and reports what stands in the way.
    await writeCache(folder.tableFile(id), bytes, built).catch(() => {});
    const all = [...warnings, ...problems, ...shortcomings(table, description)];
    return { id, file: folder.file(id), seconds: description.seconds, modalities, warnings: all };
  } finally {
    await rm(unfinished, { force: true });
  }
}
