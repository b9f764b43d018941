import { constants } from 'node:fs';
import { access, mkdir, realpath, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../../src-shared/errors';
import type { Library } from '../../library/library';
import { describeFileError, ifPresent } from '../../library/storage/files';

/** Refuses a bad --out before any slow work. Returns the file to write, past any symbolic link. */
export async function checkOutFile(out: string, library: Library): Promise<string> {
  try {
    const found = await ifPresent(stat(out));
    if (found?.isDirectory() || /[/\\]$/.test(out)) throw new Error('it is a folder');
    if (found && !found.isFile()) return out;
    const file = found ? await realpath(out) : resolve(out);
    await mkdir(dirname(file), { recursive: true });
    await access(dirname(file), constants.W_OK);
    const folder = await realpath(dirname(file));
    for (const own of ['recordings', 'models']) {
      if (found && folder === (await ifPresent(realpath(resolve(library.folder, own)))))
        throw new Error(`it is one of the library's own ${own}`);
    }
    return file;
  } catch (error) {
    throw new InputError(`Cannot write ${out}: ${describeFileError(error)}`);
  }
}
