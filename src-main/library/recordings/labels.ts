import type { Label, TimeRange } from '../../../src-shared/protocol/recordings';

/** From `time` on, the ground is `terrain`; null is unlabelled. */
export interface LabelChange {
  time: number;
  terrain: string | null;
}

/** Cuts labels to a recording of `seconds`, sorts them, and joins neighbours of one terrain. */
export function tidyLabels(labels: readonly Label[], seconds: number): Label[] {
  const tidy: Label[] = [];
  for (const label of labels.toSorted((a, b) => a.start - b.start)) {
    const previous = tidy.at(-1);
    const start = Math.max(label.start, previous?.end ?? 0);
    const end = Math.min(label.end, seconds);
    if (end <= start) continue;
    if (previous?.terrain === label.terrain && previous.end === start) previous.end = end;
    else tidy.push({ start, end, terrain: label.terrain });
  }
  return tidy;
}

export function labelsFromChanges(changes: readonly LabelChange[], seconds: number): Label[] {
  const labels = changes.flatMap(({ time, terrain }, i) =>
    terrain === null ? [] : [{ start: time, end: changes.at(i + 1)?.time ?? seconds, terrain }],
  );
  return tidyLabels(labels, seconds);
}

/** Gives `range` to `terrain`, or to none. The result is not yet tidy. */
export function paint(labels: readonly Label[], range: TimeRange, terrain: string | null): Label[] {
  const outside = labels.flatMap((label) => [
    { ...label, end: Math.min(label.end, range.start) },
    { ...label, start: Math.max(label.start, range.end) },
  ]);
  const painted = terrain === null ? [] : [{ start: range.start, end: range.end, terrain }];
  return [...outside, ...painted].filter(({ start, end }) => end > start);
}
