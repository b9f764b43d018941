import { z } from 'zod';
import { terrainNameSchema } from '../settings';

export const MAX_LABELS = 100_000;
export const MAX_NAME_LENGTH = 200;

// Times here are seconds from the start of the recording.
const seconds = z.number().min(0);
const range = { start: seconds, end: seconds };

export const recordingEditsSchema = z.strictObject({
  name: z.string().max(MAX_NAME_LENGTH),
  /** Sorted, with no overlap. Time outside them is unlabelled. */
  labels: z.array(z.strictObject({ ...range, terrain: terrainNameSchema })).max(MAX_LABELS),
  trim: z.strictObject(range).nullable(),
  /** Left out of training. */
  excluded: z.boolean(),
});
export type RecordingEdits = z.infer<typeof recordingEditsSchema>;
export type Label = RecordingEdits['labels'][number];

export interface TimeRange {
  start: number;
  end: number;
}

/** A `correction` is the operator taking over from autonomy. A `run` is autonomy, and never teaches pace. */
export const RECORDING_KINDS = ['demonstration', 'sample', 'import', 'correction', 'run'] as const;
export type RecordingKind = (typeof RECORDING_KINDS)[number];

export interface RunMetrics {
  seconds: number;
  inconsistency: number;
  jerkiness: number;
  crossTrack: number;
}

export interface RunSummary extends RunMetrics {
  /** `goal`, or the code of the cause that ended the run. */
  outcome: string;
  model: string;
}

/** A `gap` is where the disk was too slow for the images and clouds. */
export const MARK_KINDS = ['unfamiliar', 'response', 'stop', 'takeover', 'gap'] as const;

export interface Mark {
  time: number;
  kind: (typeof MARK_KINDS)[number];
  text: string;
}

export interface RecordingSummary extends RecordingEdits {
  id: string;
  file: string;
  kind: RecordingKind;
  /** ISO 8601. */
  created: string;
  robot: string;
  seconds: number;
  bytes: number;
  modalities: string[];
  marks: Mark[];
  run: RunSummary | null;
  /** It was cut short, and holds what had been written. */
  recovered: boolean;
}

export interface ImportResult {
  id: string;
  file: string;
  seconds: number;
  modalities: string[];
  warnings: string[];
}
