import type { RecordingSummary, TimeRange } from '../../src-shared/protocol/recordings';

export function newestFirst<Item extends { created: string }>(items: Item[]): Item[] {
  return items.toSorted((a, b) => Date.parse(b.created) - Date.parse(a.created));
}

/** The robot's own driving never teaches it. */
export function teaches({ kind, excluded }: RecordingSummary): boolean {
  return kind !== 'run' && !excluded;
}

export function keptRange({ trim, seconds }: RecordingSummary): TimeRange {
  return trim ?? { start: 0, end: seconds };
}

/** Labelled time within the trims, for each terrain. */
export function secondsByTerrain(recordings: RecordingSummary[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const recording of recordings) {
    const kept = keptRange(recording);
    for (const { start, end, terrain } of recording.labels) {
      const seconds = Math.min(end, kept.end) - Math.max(start, kept.start);
      if (seconds > 0) totals.set(terrain, (totals.get(terrain) ?? 0) + seconds);
    }
  }
  return totals;
}
