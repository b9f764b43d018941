import { z } from 'zod';
import { CHANNELS, perChannel, type Behaviour, type Measured } from '../../../src-shared/behaviour';
import type { FrameTable } from '../../perception/frame';

/** The bounds on the share of a command that a robot is believed to achieve. */
export const MIN_SHARE = 0.03;
export const MAX_SHARE = 2;
export const MAX_DELAY_SECONDS = 1;

const channelSchema = z.object({
  /** Seconds from a command to the first sign of it in the measured motion. */
  delay: z.number().min(0).max(MAX_DELAY_SECONDS),
  /** The time constant, in seconds, with which the motion then settles. */
  lag: z.number().min(0).max(10),
  /** Actual ÷ sent on each terrain; null where the demonstrations did not show it. */
  shares: z.array(z.number().positive().max(100)).nullable(),
});

/** The paper's U, as `[step][gate][output × input]`. Gate 0 is shared, and each terrain has one more. */
const errorWeightsSchema = z.array(z.array(z.array(z.number()).length(CHANNELS.length ** 2)));

export const responseSchema = z.object({
  speed: channelSchema,
  yawRate: channelSchema,
  /** Forecasts what the shares leave unexplained. */
  errorWeights: errorWeightsSchema,
  /** Forecasts actual − expected, for the paper's form of the offset. */
  paperWeights: errorWeightsSchema,
});

/** How a robot answers its commands. */
export type ResponseModel = z.infer<typeof responseSchema>;
export type ErrorWeights = ResponseModel['errorWeights'];
export type Timing = Pick<ResponseModel['speed'], 'delay' | 'lag'>;

export interface ResponseRun {
  table: FrameTable;
  /** Frames × terrains. A row that is all zero or NaN stands for unknown ground. */
  probabilities: Float32Array;
  usable: Uint8Array;
}

export const TYPICAL_TIMING: Timing = { delay: 0.07, lag: 0.15 };

/** What is assumed of a robot before any demonstration. */
export const UNKNOWN_RESPONSE: ResponseModel = {
  ...perChannel(() => ({ ...TYPICAL_TIMING, shares: null })),
  errorWeights: [],
  paperWeights: [],
};

export function usualShare(response: ResponseModel, terrain: number): Measured {
  return perChannel((channel) => response[channel].shares?.[terrain] ?? null);
}

/** The share to expect on this mix of terrains. With no probabilities, every terrain is as likely. */
export function priorShare(response: ResponseModel, probabilities: ArrayLike<number>): Behaviour {
  return perChannel((channel) => {
    const { shares } = response[channel];
    if (!shares?.length) return 1;
    return shares.reduce((sum, share, i) => sum + share * (probabilities[i] ?? 1 / shares.length), 0);
  });
}
