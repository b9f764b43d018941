// The product's claim, as limits on its figures beside the baselines'.
import { BASELINE_NAMES } from '../controllers/list';
import { SUREFOOT } from '../controllers/product';
import { meanOf, type Metric, type TrialResult } from '../summary';

export type Measure = Metric | 'failures';

export interface Comparison {
  measure: Measure;
  rival: string;
  /** Null where the two finished no scenario in common. */
  ours: number | null;
  theirs: number | null;
  ratio: number | null;
}

export interface Target extends Comparison {
  limit: number;
  met: boolean;
}

/** Failures are totals. A metric is the mean of the scenarios' means, over the scenarios that both finished. */
export function compare(results: TrialResult[], measure: Measure, rival: string): Comparison {
  const pairs = results
    .filter(({ controller }) => controller === SUREFOOT.name)
    .flatMap((own) => {
      const other = results.find(
        ({ controller, scenario }) => controller === rival && scenario === own.scenario,
      );
      const [a, b] = [own[measure], other?.[measure] ?? null];
      return a === null || b === null ? [] : [[a, b]];
    });
  const [ours, theirs] = [0, 1].map((side) => {
    const values = pairs.map((pair) => pair[side]);
    return measure === 'failures' ? values.reduce((sum, value) => sum + value, 0) : meanOf(values);
  });
  return { measure, rival, ours, theirs, ratio: ours !== null && theirs ? ours / theirs : null };
}

/** With a rival that never fails there is no ratio, and the target on failures counts as missed: nothing was shown. */
export function checkTargets(results: TrialResult[]): Target[] {
  const againstBest = (measure: Measure): Comparison =>
    BASELINE_NAMES.map((name) => compare(results, measure, name)).reduce((best, next) =>
      (next.ratio ?? 0) > (best.ratio ?? 0) ? next : best,
    );
  const limits: [Comparison, number][] = [
    [compare(results, 'inconsistency', 'mppi'), 0.6],
    [compare(results, 'inconsistency', 'pi'), 0.85],
    [compare(results, 'failures', 'mppi'), 0.5],
    [compare(results, 'seconds', 'mppi'), 1.25],
    [againstBest('crossTrack'), 1.1],
    [againstBest('jerkiness'), 1.1],
  ];
  return limits.map(([found, limit]) => ({
    ...found,
    limit,
    met: found.ratio !== null && found.ratio <= limit,
  }));
}
