import type { Transform } from '../geometry';
import type { TimeRange } from './recordings';
import type { CameraView, MapView } from './views';

export const REPLAY_COLUMNS = [
  'x',
  'y',
  'z',
  'yaw',
  'expectedSpeed',
  'expectedYawRate',
  'sentSpeed',
  'sentYawRate',
  'actualSpeed',
  'actualYawRate',
] as const;

/** A recording at 15 Hz. Each column is base64 of little-endian float32, NaN where unknown. */
export interface Replay {
  id: string;
  frames: number;
  columns: Record<(typeof REPLAY_COLUMNS)[number], string>;
  idle: TimeRange[];
}

export interface ReplayMoment {
  time: number;
  pose: Transform | null;
  map: MapView | null;
  camera: CameraView | null;
}

/** What a model would have made of a recording, in columns like `Replay`'s. */
export interface ReplayShadow {
  model: string;
  terrains: string[];
  /** `terrain` indexes `terrains`. */
  columns: Record<'terrain' | 'confidence' | 'pace', string>;
  unfamiliar: TimeRange[];
}
