// Tells a file's format from its first bytes, whatever it is named.
import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../../src-shared/errors';
import { ByteFile } from '../storage/byte-file';
import { namesIn } from '../storage/files';
import { unreadable } from '../storage/text';

export type BagFormat = 'bag' | 'mcap' | 'db3';

export interface BagFile {
  path: string;
  format: BagFormat;
}

export type LogFile = BagFile | { path: string; format: 'csv' };

const MAX_FILES = 500;
const IN_A_BAG_FOLDER = /\.(db3|mcap|bag|bag\.active)(\.zstd)?$/i;

const MAGIC: [string, BagFormat][] = [
  ['#ROSBAG V2.0\n', 'bag'],
  ['\x89MCAP0\r\n', 'mcap'],
  ['SQLite format 3\0', 'db3'],
];

const UNREAD: [string, string][] = [
  ['#ROS', 'is cut short, or a bag older than version 2.0, which `rosbag fix` converts'],
  ['\x28\xb5\x2f\xfd', 'is compressed with zstd: unpack it with `zstd -d` first'],
  ['\x1f\x8b', 'is compressed with gzip: unpack it first'],
  ['PK\x03\x04', 'is a zip archive or a workbook: unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'is a workbook: save the sheet as CSV'],
  ['version https://git-lfs', 'is only a Git LFS pointer: fetch the file with `git lfs pull`'],
];

export function isBag(file: LogFile): file is BagFile {
  return file.format !== 'csv';
}

async function identify(path: string): Promise<LogFile> {
  const head = (await ByteFile.with(path, (file) => file.read(0, 32))).toString('latin1');
  const format = MAGIC.find(([magic]) => head.startsWith(magic))?.[1];
  if (format) return { path, format };
  const refusal = UNREAD.find(([magic]) => head.startsWith(magic))?.[1];
  if (refusal) throw new InputError(`${path} ${refusal}`);
  if (head === '') throw new InputError(`${path} is empty`);
  if (IN_A_BAG_FOLDER.test(path))
    throw new InputError(`${path} does not begin as a ROS bag, an MCAP file or a .db3 does`);
  return { path, format: 'csv' };
}

/** A ROS 2 bag is a folder of parts, and people also point at its metadata.yaml. */
async function partsOf(path: string): Promise<string[]> {
  const status = await stat(path).catch((error: unknown) => {
    throw unreadable(path, error);
  });
  if (basename(path) === 'metadata.yaml') return partsOf(dirname(path));
  if (status.isFile()) return [path];
  if (!status.isDirectory()) throw new InputError(`${path} is a pipe or a device: save it as a file first`);
  const names = (await namesIn(path)).filter((name) => IN_A_BAG_FOLDER.test(name));
  if (names.length === 0)
    throw new InputError(
      `The folder ${path} holds no .db3, .mcap or .bag file; CSV files are named one by one`,
    );
  const packedCopies = new Set(names.map((name) => `${name}.zstd`));
  return names.filter((name) => !packedCopies.has(name)).map((name) => join(path, name));
}

/** Each file once, however often it is named. */
export async function findLogFiles(paths: string[]): Promise<LogFile[]> {
  if (paths.length === 0) throw new InputError('No file was given');
  const files = new Map<string, LogFile>();
  for (const path of paths) {
    for (const part of await partsOf(path)) {
      const file = await identify(part);
      files.set(await realpath(part), file);
      if (files.size > MAX_FILES)
        throw new InputError(`One recording can be made of at most ${MAX_FILES} files`);
    }
  }
  return [...files.values()];
}
