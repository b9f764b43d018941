import { TICK_RATE } from '../../src-shared/behaviour';
import type { Progress, TerrainScore } from '../../src-shared/protocol/models';
import { calibrate } from './calibrate';
import { buildDataset, type Dataset } from './dataset/dataset';
import { makeExamples } from './dataset/examples';
import type { Lesson } from './dataset/lesson';
import { fitPaces } from './dataset/paces';
import type { Demonstration } from './demonstration';
import { fitJoint } from './fit-joint';
import { fitEncoding } from './inputs/fit-encoding';
import { MODEL_FORMAT, MODEL_VERSION, type Model } from './model';
import { withDefaults, type TrainOptions } from './options';
import { slowestPace } from './prediction/pace';
import { Predictor } from './predictor';
import { fitResponse } from './response/fit';
import { usualShare, type ResponseRun } from './response/response';
import { heldOutOutcomes, scoreTerrain } from './scoring';
import { MOST_ROUNDS } from './solver/solve';
import { sum } from './statistics';
import { T } from "./tune";

/** The labels are the best estimate of the terrain that training has. */
function labelledRun({ table, usable, terrain }: Lesson, names: string[]): ResponseRun {
  const probabilities = new Float32Array(table.frames * names.length);
  terrain.forEach((name, frame) => {
    const index = name === null ? -1 : names.indexOf(name);
    if (index >= 0) probabilities[frame * names.length + index] = 1;
  });
  return { table, usable, probabilities };
}

function scoreHeldOut(model: Model, { heldOut, terrains }: Dataset): TerrainScore | null {
  const predictor = new Predictor({ ...model, novelty: [] });
  const outcomes = [...heldOut].flatMap(([lesson, ranges]) => heldOutOutcomes(predictor, lesson, ranges));
  const names = terrains.map(({ name }) => name);
  return outcomes.length >= TICK_RATE ? scoreTerrain(names, outcomes) : null;
}

/** Learns the terrains, the pace on each, and how the robot answers its commands. */
export function train(
  demonstrations: Demonstration[],
  given: Partial<TrainOptions> = {},
  onProgress: (progress: Progress) => void = () => {},
): Model {
  const options = withDefaults(given);
  const { history, lambda1, lambda2, seed } = options;
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);

  onProgress({ stage: 'Choosing examples', done: 0 });
  const dataset = buildDataset(demonstrations, options.modalities, warn);
  const { lessons, terrains } = dataset;
  const demonstrated = fitPaces(terrains, warn);
  let paces = demonstrated.map(({ pace }) => pace);
  const examples = makeExamples(dataset, paces, options);
  const trained = examples.map((terrain) => terrain.trained);
  const encoding = fitEncoding(dataset.modalities, trained, options);
  if (encoding.inputs.length === 0 && terrains.length > 1) {
    warn('No IMU, wheels, camera or LiDAR tells the terrains apart, so the model keeps to the slowest pace');
    paces = paces.map((_, __, all) => slowestPace(all));
  }

  const stage = 'Learning terrain and pace';
  onProgress({ stage, done: 0.15 });
  const { steps, bias, objective, importance } = fitJoint(encoding, trained, lambda1, (objective) =>
    onProgress({ stage, done: 0.4 + (0.3 * (objective.length - 1)) / MOST_ROUNDS, objective }),
  );

  onProgress({ stage: "Learning the robot's response", done: 0.7, objective });
  const names = terrains.map(({ name }) => name);
  const runs = lessons.map((lesson) => labelledRun(lesson, names));
  const response = fitResponse(T.fast ? [] : runs, { terrains: names.length, history, lambda2 });

  onProgress({ stage: 'Checking on held-out data', done: 0.85, objective });
  const fitted = { encoding, steps, bias, paces };
  const model: Model = {
    format: MODEL_FORMAT,
    version: MODEL_VERSION,
    report: {
      terrains: terrains.map(({ name, trained, heldOut }, t) => ({
        name,
        seconds: (trained.length + heldOut.length) / TICK_RATE,
        pace: demonstrated[t].shown ? demonstrated[t].pace.speed : null,
        share: usualShare(response, t),
      })),
      modalities: Object.keys(importance.modalities),
      options: { history, lambda1, lambda2, seed },
      objective,
      importance,
      heldOut: null,
      trainedOn: lessons.map(({ id, name, usable }) => ({ id, name, seconds: sum(usable) / TICK_RATE })),
      warnings,
    },
    ...fitted,
    ...calibrate(fitted, examples),
    response,
    heldOut: [...dataset.heldOut].map(([{ id }, ranges]) => ({ id, ranges })),
  };
  if (!T.fast) model.report.heldOut = scoreHeldOut(model, dataset);
  onProgress({ stage: 'Trained', done: 1, objective });
  return model;
}
