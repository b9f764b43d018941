import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { InputError } from '../../src-shared/errors';
import { ModelStore } from './models';
import { RecordingStore } from './recordings/store';
import { SettingsStore } from './settings';
import { describeFileError } from './storage/files';
import { Lock } from './storage/lock';

export function defaultLibraryFolder(): string {
  return envPaths('surefoot', { suffix: '' }).data;
}

/** A folder of recordings, models and settings. Any number of processes may have it open. */
export class Library {
  readonly recordings: RecordingStore;
  readonly models: ModelStore;
  readonly settings: SettingsStore;

  private constructor(readonly folder: string) {
    const lock = new Lock(join(folder, 'locks'));
    this.recordings = new RecordingStore(folder, lock);
    this.models = new ModelStore(folder, lock);
    this.settings = new SettingsStore(folder, lock);
  }

  /** Reads nothing, so no damaged file can keep a library from opening. */
  static async open(folder: string): Promise<Library> {
    await mkdir(folder, { recursive: true }).catch((error: unknown) => {
      throw new InputError(`Cannot use ${folder} as the library: ${describeFileError(error)}`);
    });
    return new Library(resolve(folder));
  }
}
