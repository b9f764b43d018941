import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error(`Surefoot's package.json is not above ${__dirname}`);
  return findRoot(dirname(folder));
}

/** A file of this package, whether it runs from source, from dist/ or inside an asar. */
export function packagePath(...path: string[]): string {
  return join(findRoot(__dirname), ...path);
}

/** The bundle of `<name>.worker.ts`. */
export function workerPath(name: string): string {
  return packagePath('dist', 'workers', `${name}.cjs`);
}
