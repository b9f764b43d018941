import { constants } from 'node:fs';
import { access, mkdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../../src-shared/errors';
import type { Library } from '../../library/library';
import { describeFileError, ifPresent } from '../../library/storage/files';
import { dateOfId } from '../../library/storage/ids';

/** A recording or a model that the library named itself. Other files in its folders are the user's to replace. */
async function belongsTo({ folder }: Library, file: string): Promise<boolean> {
  const owners = ['recordings', 'models'].map((name) => ifPresent(realpath(resolve(folder, name))));
  return dateOfId(basename(file)) !== null && (await Promise.all(owners)).includes(dirname(file));
}

/** Refuses a bad --out before any slow work. Returns the file to write, past any symbolic link. */
export async function checkOutFile(out: string, library: Library): Promise<string> {
  try {
    const found = await ifPresent(stat(out));
    if (found?.isDirectory() || /[/\\]$/.test(out)) throw new Error('it is a folder');
    if (found && !found.isFile()) return out;
    const file = found ? await realpath(out) : resolve(out);
    await mkdir(dirname(file), { recursive: true });
    await access(dirname(file), constants.W_OK);
    if (found && (await belongsTo(library, file))) throw new Error("it is one of the library's own files");
    return file;
  } catch (error) {
    throw new InputError(`Cannot write ${out}: ${describeFileError(error)}`);
  }
}
