// What is measured on a fitted model's own scores.
import { CHANNELS, perChannel } from '../../src-shared/behaviour';
import { clamp } from '../../src-shared/geometry';
import type { Example, TerrainExamples } from './dataset/examples';
import type { Model } from './model';
import { fitNovelty } from './prediction/fit-novelty';
import { Scorer, type Scores } from './prediction/scorer';
import { mean, spread, sum } from './statistics';
import { T } from './tune';

const MOST_EXAMPLES = 600;
const LEAST_LEAD = 1e-9;
/** V is ignored unless it explains this share of the held-out changes of pace, since pace must not flutter. */
const LEAST_EXPLAINED = 0.25;

type Scored = Scores & { example: Example };

/** How far the true terrain's score usually leads the others. Penalties shrink it, and must not slow the belief. */
function usualLead(byTerrain: Scored[][]): number {
  const lead = ({ terrain }: Scored, t: number): number => terrain[t] - mean(terrain.toSpliced(t, 1));
  return mean(byTerrain.map((scored, t) => mean(scored.map((each) => lead(each, t)))));
}

/** The slope of what the operator did against what V said. */
function trustIn(heldOut: Scored[], channel: number): number {
  const pairs = heldOut
    .map(({ behaviour, example }) => [behaviour[channel], example.behaviour[channel]])
    .filter(([, done]) => Number.isFinite(done));
  const slope = sum(pairs.map(([said, done]) => said * done)) / sum(pairs.map(([said]) => said ** 2));
  const trust = clamp(slope || 0, 0, 1);
  const left = (factor: number): number => sum(pairs.map(([said, done]) => (done - factor * said) ** 2));
  return left(trust) < (1 - LEAST_EXPLAINED) * left(0) ? trust : 0;
}

export function calibrate(
  fitted: Pick<Model, 'encoding' | 'steps' | 'bias' | 'paces'>,
  examples: TerrainExamples[],
): Pick<Model, 'evidence' | 'trust' | 'novelty'> {
  const scorer = new Scorer(fitted);
  const score = (some: Example[]): Scored[] =>
    spread(some, MOST_EXAMPLES).map((example) => ({ ...scorer.score(example), example }));
  const trained = examples.map((terrain) => score(terrain.trained));
  const heldOut = examples.map((terrain) => score(terrain.heldOut));
  const lead = usualLead(trained);
  const summaries = trained.map((scored, t) => ({
    trained: scored.map(({ summary }) => summary),
    heldOut: heldOut[t].map(({ summary }) => summary),
  }));
  return {
    evidence: lead > LEAST_LEAD ? T.evidence / lead : 0,
    trust: perChannel((channel) => trustIn(heldOut.flat(), CHANNELS.indexOf(channel))),
    novelty: fitNovelty(fitted.encoding, summaries),
  };
}
