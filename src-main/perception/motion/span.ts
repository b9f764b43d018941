import { TICK } from '../../../src-shared/behaviour';

/** Actual motion is the mean over this many ticks, from the pose and from the gyro alike. */
export const SPAN_TICKS = 3;
export const SPAN_SECONDS = SPAN_TICKS * TICK;
