import { LuDecomposition, Matrix } from 'ml-matrix';
import type { Bound, Objective } from './objective';
import { columnsOf, joinColumns, type Factors } from './problem';

/** R and V in closed form, with every W held. */
export function improveReadOuts(objective: Objective, bound: Bound, factors: Factors[]): Factors[] {
  const { steps, terrains } = objective.problem;
  const project = (matrix: Matrix): Matrix =>
    joinColumns(factors.map(({ w }, k) => columnsOf(matrix, steps[k]).mmul(w.transpose())));
  const gram = joinColumns(
    factors.map(({ w }, k) => project(objective.timesGram(w, steps[k].from)).transpose()),
  );
  const pull = project(bound.pull);
  const firsts = factors.map((_, k) => factors.slice(0, k).reduce((sum, { w }) => sum + w.rows, 0));

  // The terrain rows share one stiffness, and the behaviour rows another.
  const [terrainSystem, behaviourSystem] = [0, terrains].map((output) => {
    const penalty = new Matrix(gram.rows, gram.columns);
    factors.forEach(({ w }, k) => {
      const stiffness = bound.stiffness.getRow(output).slice(steps[k].from, steps[k].to);
      penalty.setSubMatrix(w.clone().mulRowVector(stiffness).mmul(w.transpose()), firsts[k], firsts[k]);
    });
    return new LuDecomposition(penalty.add(gram));
  });
  const readOuts = new Matrix(
    pull
      .to2DArray()
      .map((row, output) =>
        (output < terrains ? terrainSystem : behaviourSystem).solve(Matrix.columnVector(row)),
      )
      .map((column) => column.to1DArray()),
  );
  return factors.map(({ w }, k) => ({
    w,
    readOut: columnsOf(readOuts, { from: firsts[k], to: firsts[k] + w.rows }),
  }));
}
