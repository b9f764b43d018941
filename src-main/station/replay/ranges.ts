import { TICK_RATE } from '../../../src-shared/behaviour';
import type { TimeRange } from '../../../src-shared/protocol/recordings';

export interface RangeRules {
  /** A break this short does not end a range. */
  bridgeSeconds: number;
  minSeconds: number;
}

/** The stretches of a table in which `holds` is true. */
export function rangesWhere(
  frames: number,
  holds: (frame: number) => boolean,
  { bridgeSeconds, minSeconds }: RangeRules,
): TimeRange[] {
  const ranges: TimeRange[] = [];
  for (let frame = 0; frame < frames; frame++) {
    if (!holds(frame)) continue;
    const [start, end] = [frame / TICK_RATE, (frame + 1) / TICK_RATE];
    const last = ranges.at(-1);
    if (last && start - last.end <= bridgeSeconds) last.end = end;
    else ranges.push({ start, end });
  }
  return ranges.filter(({ start, end }) => end - start >= minSeconds);
}
