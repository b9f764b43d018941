// The paper's four studies.
import type { ModelReport } from '../../../src-shared/protocol/models';
import { PAPER, SUREFOOT } from '../controllers/product';
import { meanOf, summarise, type Metric } from '../summary';
import { LAMBDAS, STUDY_SCENARIOS, type Findings, type Variant } from './findings';
import { code, figure, percent, table, withSpread } from './markdown';

function historySection(variants: Variant[]): string[] {
  const rows = variants.map(({ report, runs }) => [
    String(report.options.history),
    ...summarise(runs).map((result) => withSpread(result.inconsistency, result.deviation.inconsistency, 2)),
    String(runs.filter(({ outcome }) => outcome !== 'goal').length),
    percent(report.heldOut?.accuracy),
  ]);
  const scenarios = STUDY_SCENARIOS.map((name) => `Inconsistency, ${code(name)}`);
  return [
    '### History length',
    `The product is retrained for each setting, then drives each of the two scenarios ${variants[0].runs.length / STUDY_SCENARIOS.length} times. The paper found its best single result at 5 frames, and its worst at 6 and 8.`,
    table(['Frames', ...scenarios, 'Failures', 'Held-out terrain accuracy'], rows),
  ];
}

function lambdaSection(variants: Variant[]): string[] {
  const cell = ({ runs }: Variant): string => {
    const arrived = runs.filter(({ outcome }) => outcome === 'goal');
    const mean = (metric: Metric): number | null => meanOf(arrived.map((run) => run[metric]));
    const failed = runs.length - arrived.length;
    return `${figure(mean('inconsistency'), 2)} (${figure(mean('seconds'), 1)} s${failed > 0 ? `, ${failed} failed` : ''})`;
  };
  const rows = LAMBDAS.map((lambda1) => {
    const row = variants.filter(({ report }) => report.options.lambda1 === lambda1);
    return [String(lambda1), ...row.map(cell), percent(row[0].report.heldOut?.accuracy)];
  });
  return [
    '### λ₁ and λ₂',
    'Mean inconsistency, and time, on the same runs. λ₁ penalises modalities and λ₂ past errors. The paper did well with λ₁ from 0.01 to 1 and λ₂ from 0.01 to 10; our losses are means, so the scales differ.',
    table(['λ₁', ...LAMBDAS.map((lambda2) => `λ₂ = ${lambda2}`), 'Held-out terrain accuracy'], rows),
  ];
}

function importanceSections(models: Record<string, ModelReport>): string[] {
  const names = [SUREFOOT.name, PAPER.name];
  const { steps, modalities } = models[SUREFOOT.name].importance;
  const kinds = Object.keys(modalities);
  return [
    '### Importance of time steps',
    'Shares of the learned weights. The paper gives about 20 % to each of the newest four frames, and about 10 % to older ones.',
    table(
      ['Frames ago', ...steps.map((_, k) => String(k))],
      names.map((name) => [code(name), ...models[name].importance.steps.map(percent)]),
    ),
    '### Importance of modalities',
    'In the paper, HOG and LBP hold 96 % between them. Rendered ground is easier to tell apart than real ground, so these shares say little about a real camera.',
    table(
      ['Model', ...kinds],
      names.map((name) => [
        code(name),
        ...kinds.map((kind) => percent(models[name].importance.modalities[kind])),
      ]),
    ),
  ];
}

export function studySections({ histories, lambdas, models }: Findings): string[] {
  if (histories.length === 0) return [];
  return [
    "## The paper's four studies",
    ...historySection(histories),
    ...lambdaSection(lambdas),
    ...importanceSections(models),
  ];
}
