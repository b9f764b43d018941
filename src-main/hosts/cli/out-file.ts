// The file that --out names.
import { constants } from 'node:fs';
import { access, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../../src-shared/errors';
import type { Library } from '../../library/library';
import { describeFileError, ifPresent } from '../../library/storage/files';

/** Refuses a bad --out before any slow work. Returns the file to write, past any symbolic link. */
export async function checkOutFile(out: string, library: Library): Promise<string> {
  try {
    const found = await ifPresent(stat(out));
    if (found?.isDirectory() || /[/\\]$/.test(out)) throw new Error('it is a folder');
    if (found && !found.isFile()) throw new Error('it is not a regular file');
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

/** What `file` held stays until all of `contents` is on disk. */
export async function replaceFile(file: string, contents: AsyncIterable<string | Uint8Array>): Promise<void> {
  const partial = `${file}.${process.pid}.partial`;
  try {
    await writeFile(partial, contents, { flush: true });
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true });
    if (error instanceof InputError) throw error;
    throw new Error(`Cannot write ${file}: ${describeFileError(error)}`, { cause: error });
  }
}
