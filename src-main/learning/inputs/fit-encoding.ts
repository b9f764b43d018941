import type { Modality } from '../../perception/samples';
import { LIFT, type TrainOptions } from '../options';
import { mean } from '../statistics';
import { logMotion, type Moment } from './encoder';
import type { Encoding, Input } from './encoding';
import { isFelt } from './sensors';
import { T } from '../tune';

/** A value that one terrain mostly lacks, such as motor current, would give that terrain away. */
const LEAST_PRESENT = 0.9;
/** Relative to its size, a value that varies less than this is constant. */
const LEAST_DEVIATION = 1e-5;

function fitInput(modality: Modality, byTerrain: Moment[][]): Input {
  const rows = byTerrain.map((moments) => moments.flatMap(({ frames }) => frames[0][modality] ?? []));
  const input: Input = { modality, width: rows[0][0].length, columns: [], mean: [], deviation: [] };
  for (let column = 0; column < input.width; column++) {
    const moments = rows.map((terrain) => momentsOf(terrain, column));
    const centre = mean(moments.map(({ first }) => first));
    const deviation = Math.sqrt(mean(moments.map(({ second }) => second)) - centre ** 2);
    if (moments.some(({ present }) => present < LEAST_PRESENT)) continue;
    if (!(deviation > LEAST_DEVIATION * Math.max(1, Math.abs(centre)))) continue;
    input.columns.push(column);
    input.mean.push(centre);
    input.deviation.push(deviation);
  }
  return input;
}

function momentsOf(rows: Float32Array[], column: number): { present: number; first: number; second: number } {
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (const row of rows) {
    if (!Number.isFinite(row[column])) continue;
    count++;
    sum += row[column];
    squares += row[column] ** 2;
  }
  return { present: count / rows.length, first: sum / count, second: squares / count };
}

function fitLift(inputs: Input[], seed: number): Encoding['lift'] {
  const widths = inputs.filter(({ modality }) => isFelt(modality)).map(({ columns }) => columns.length);
  if (widths.length === 0) return null;
  const deviations = [...widths, 1].flatMap((width) =>
    new Array<number>(width).fill(T.freq / width ** T.power / (2 * Math.PI)),
  );
  deviations[deviations.length - 1] *= T.motion;
  return { size: T.size, seed, deviations, gain: T.gain };
}

/** Standardises with every terrain counting alike. A modality that never varies is left out. */
export function fitEncoding(modalities: Modality[], byTerrain: Moment[][], options: TrainOptions): Encoding {
  const inputs = modalities
    .map((each) => fitInput(each, byTerrain))
    .filter(({ columns }) => columns.length > 0);
  const motions = byTerrain.flat().map(({ motion }) => logMotion(motion));
  return {
    history: options.history,
    inputs,
    motion: mean(motions.filter(Number.isFinite)) || 0,
    lift: options.modalities.includes(LIFT) ? fitLift(inputs, options.seed) : null,
  };
}
