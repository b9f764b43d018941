import { rm } from 'node:fs/promises';
import type { ImportResult } from '../../../src-shared/protocol/recordings';
import type { ImportOptions } from '../../library/import/convert';
import type { ImportRequest } from '../../library/import/import';
import { RecordingFolder } from '../../library/recordings/folder';
import { newId } from '../../library/storage/ids';
import { runJob, type JobOptions } from '../../runtime/jobs';

/** Makes one recording of `files` in the library at `folder`. One that fails or is cancelled leaves nothing. */
export async function importInto(
  folder: string,
  files: string[],
  options: ImportOptions,
  job?: JobOptions,
): Promise<ImportResult> {
  const request: ImportRequest = { ...options, folder, files, id: newId() };
  try {
    return await runJob<ImportResult>('import', request, job);
  } catch (error) {
    // A worker that is ended cannot tidy up after itself.
    await rm(new RecordingFolder(folder).unfinishedFile(request.id, 'importing'), { force: true }).catch(
      () => {},
    );
    throw error;
  }
}
