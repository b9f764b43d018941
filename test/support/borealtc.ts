// The BorealTC runs, and scoring them in folds. Free of vitest, so that benchmarks can use it.
import { readdirSync } from 'node:fs';
import { Predictor } from '../../src-main/learning/predictor';
import { mean, sum } from '../../src-main/learning/statistics';
import { train } from '../../src-main/learning/train';
import { importFiles } from '../../src-main/library/import/import';
import { Library } from '../../src-main/library/library';
import { newId } from '../../src-main/library/storage/ids';
import { loadDemonstrations } from '../../src-main/library/tables';
import { realData } from './real-data-folder';

export const FOLDS = 5;
const DECISION_STRIDE = 3;

/** Sorted by terrain and dealt out in turn, so that every fold has runs of every terrain. */
function borealRuns() {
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

export function crossValidate(items, score) {
  return Array.from({ length: FOLDS }, (_, fold) => {
    const model = train(items.filter((item) => item.fold !== fold));
    return score(
      model,
      items.filter((item) => item.fold === fold),
    );
  });
}

/** Scores decisions that each start afresh, and see only `frames` frames. */
export function decide(model, items, frames) {
  const predictor = new Predictor({ ...model, novelty: [] });
  const hits = [];
  for (const { table, terrain } of items) {
    for (let from = 0; from + frames <= table.frames; from += DECISION_STRIDE) {
      const prediction = predictor.run(table, from, from + frames).at(-1);
      if (prediction) hits.push(Number(prediction.terrain === terrain));
    }
  }
  return { frames: hits.length, accuracy: mean(hits) };
}

export const pooledAccuracy = (scores) =>
  sum(scores.map(({ frames, accuracy }) => frames * accuracy)) / sum(scores.map(({ frames }) => frames));

export const percent = (share) => `${(100 * share).toFixed(1)} %`;
