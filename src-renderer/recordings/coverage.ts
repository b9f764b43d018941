import type { RecordingSummary } from '../../src-shared/protocol/recordings';
import { secondsByTerrain, teaches } from '../station/library';

/** Enough of one terrain for its pace, and for some to be held out. */
export const ENOUGH_SECONDS = 30;
/** Less than this is only the moment before a terrain was picked. */
const NOTABLE_SECONDS = 10;
const MOST_NAMED = 3;

function list(names: string[]): string {
  const others = names.length - MOST_NAMED;
  return new Intl.ListFormat('en-GB').format(
    others > 1 ? [...names.slice(0, MOST_NAMED), `${others} more`] : names,
  );
}

/** The one thing that would most help the next retrain, or null. */
export function whatIsMissing(recordings: RecordingSummary[], terrains: string[]): string | null {
  const teaching = recordings.filter(teaches);
  const seconds = secondsByTerrain(teaching);
  const unlabelled = teaching.filter((each) => each.labels.length === 0 && each.seconds > NOTABLE_SECONDS);
  if (unlabelled.length > 0)
    return `Label ${list(unlabelled.map(({ name }) => `“${name}”`))}: unlabelled driving teaches no terrain.`;
  const thin = [...seconds].filter(([, driven]) => driven < ENOUGH_SECONDS).map(([name]) => name);
  if (thin.length > 0) return `Under half a minute on ${list(thin)}: drive some more there.`;
  const absent = terrains.filter((name) => !seconds.has(name));
  return absent.length > 0 ? `Nothing yet on ${list(absent)}.` : null;
}
