// Which frames of a recording are kept from training. It depends on the length alone, so that every model
// leaves out the same frames, whatever is relabelled or added, and any two can be compared on them.
import { TICK_RATE } from '../../../src-shared/behaviour';

/** Frames from `from` up to `to`. */
export interface FrameRange {
  from: number;
  to: number;
}

const LONGEST_PERIOD = 40 * TICK_RATE;
/** The block lies inside its period, since a recording starts and ends at a standstill. */
const BLOCK_START = 0.55;
const BLOCK_SHARE = 0.15;
/** A frame's features reach this far back, so the ends of a block share samples with training. */
const MARGIN = 1.3 * TICK_RATE;

export function heldOutRanges(frames: number): FrameRange[] {
  const periods = Math.ceil(frames / LONGEST_PERIOD);
  const at = (position: number): number => Math.round((position * frames) / periods);
  return Array.from({ length: periods }, (_, i) => ({
    from: at(i + BLOCK_START),
    to: at(i + BLOCK_START + BLOCK_SHARE),
  }));
}

/** The part of a held-out block that is scored. A short one keeps at least its middle half. */
export function withoutMargins({ from, to }: FrameRange): FrameRange {
  const margin = Math.round(Math.min(MARGIN, (to - from) / 4));
  return { from: from + margin, to: to - margin };
}
