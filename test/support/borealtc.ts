// The BorealTC runs, and the two ways to split them. Free of vitest, so that benchmarks can use it.
import { readdirSync } from 'node:fs';
import { importFiles } from '../../src-main/library/import/import';
import { Library } from '../../src-main/library/library';
import { newId } from '../../src-main/library/storage/ids';
import { loadDemonstrations } from '../../src-main/library/tables';
import { realData } from './real-data-folder';

export const FOLDS = 5;

/** Sorted by terrain and dealt out in turn, so that every fold has runs of every terrain. */
export function borealRuns() {
  const terrains = readdirSync(realData('borealtc'), { withFileTypes: true }).filter((each) =>
    each.isDirectory(),
  );
  return terrains
    .flatMap(({ name: terrain }) =>
      readdirSync(realData('borealtc', terrain))
        .filter((name) => name.startsWith('imu_'))
        .map((name) => ({
          terrain,
          files: [name, name.replace('imu_', 'pro_')].map((file) => realData('borealtc', terrain, file)),
        })),
    )
    .map((run, index) => ({ ...run, fold: index % FOLDS }));
}

/** Imports every run into a library, and returns them as demonstrations, each with its `terrain` and `fold`. */
export async function importBoreal(folder) {
  const runs = borealRuns().map((run) => ({ ...run, id: newId() }));
  for (const { id, files, terrain } of runs) await importFiles({ folder, id, files, terrain });
  const { demonstrations } = await loadDemonstrations(await Library.open(folder));
  return runs.map((run) => ({ ...run, ...demonstrations.find(({ id }) => id === run.id) }));
}
