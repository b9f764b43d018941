// From examples to W, R and V.
import { Matrix } from 'ml-matrix';
import { CHANNELS } from '../../src-shared/behaviour';
import type { ModelReport } from '../../src-shared/protocol/models';
import type { Example } from './dataset/examples';
import { Encoder } from './inputs/encoder';
import { layOut, widthOf, type Encoding } from './inputs/encoding';
import { addGram } from './kernels/symmetric';
import { Workspace, type Dense } from './kernels/workspace';
import type { Model } from './model';
import { importanceOf } from './solver/importance';
import { combine, type Problem } from './solver/problem';
import { solve } from './solver/solve';

const RIDGE = 0.005;

export type Joint = Pick<Model, 'steps' | 'bias'> & Pick<ModelReport, 'objective' | 'importance'>;

/** Centres the columns of x, weighs its rows, and returns the centre. */
function centreAndWeigh(x: Dense, rootWeights: number[]): number[] {
  const centre = new Float64Array(x.columns);
  rootWeights.forEach((root, i) => {
    const row = x.row(i);
    for (let j = 0; j < row.length; j++) centre[j] += root * root * row[j];
  });
  rootWeights.forEach((root, i) => {
    const row = x.row(i);
    for (let j = 0; j < row.length; j++) row[j] = root * (row[j] - centre[j]);
  });
  return [...centre];
}

/** Every terrain weighs the same, so that a short demonstration still counts. */
function pose(encoding: Encoding, byTerrain: Example[][], lambda1: number): [Problem, centre: number[]] {
  const steps = layOut(encoding);
  const terrains = byTerrain.length;
  const workspace = new Workspace();
  const encoder = new Encoder(encoding, workspace);
  const examples = byTerrain.flat();
  const x = workspace.matrix(examples.length, widthOf(steps));
  const gram = workspace.matrix(x.columns, x.columns);
  examples.forEach((example, i) => encoder.encode(example, x.row(i)));
  const rootWeights = byTerrain.flatMap((each) => each.map(() => Math.sqrt(1 / terrains / each.length)));
  const centre = centreAndWeigh(x, rootWeights);
  addGram(gram, x);
  const targets = byTerrain.flatMap((each, t) => {
    const indicator = byTerrain.map((_, other) => Number(other === t));
    return each.map(({ behaviour }) => [...indicator, ...behaviour]);
  });
  return [{ x, gram, rootWeights, targets, terrains, steps, ridge: RIDGE, lambda1 }, centre];
}

export function fitJoint(
  encoding: Encoding,
  byTerrain: Example[][],
  lambda1: number,
  onRound?: (objective: number[]) => void,
): Joint {
  if (encoding.inputs.length === 0) {
    const bias = [...byTerrain.map(() => 1 / byTerrain.length), ...CHANNELS.map(() => 0)];
    return { steps: [], bias, objective: [0], importance: importanceOf([], [], encoding.history) };
  }
  const [problem, centre] = pose(encoding, byTerrain, lambda1);
  const { factors, bias, objective } = solve(problem, onRound);
  const atCentre = combine(factors).mmul(Matrix.columnVector(centre));
  return {
    steps: factors.map(({ w, readOut }) => ({ w: w.to2DArray(), readOut: readOut.to2DArray() })),
    bias: bias.map((value, output) => value - atCentre.get(output, 0)),
    objective,
    importance: importanceOf(factors, problem.steps, encoding.history),
  };
}
