import type { Behaviour, Measured } from '../../src-shared/behaviour';
import type { Transform } from '../../src-shared/geometry';
import { ALL_MODALITIES } from './modalities';
import type { Driver, Features, Hazard, Modality } from './samples';

export type Sensor = 'pose' | 'imu' | 'wheels' | 'camera' | 'points';

export const SENSOR_OF = Object.fromEntries(
  ALL_MODALITIES.map(({ name, sensor }) => [name, sensor]),
) as Readonly<Record<Modality, Sensor>>;

export interface SensorHealth {
  /** Seconds since the newest sample was first seen by a tick; Infinity before the first. */
  age: number;
  /** False while the newest sample holds a NaN or an infinity in a field that is used. */
  finite: boolean;
}

/** One 15 Hz tick, made only from what had arrived by then. */
export interface Frame {
  time: number;
  /** The newest finite pose. */
  pose: Transform | null;
  /** Since the last tick the pose moved further than the robot could have. */
  poseJumped: boolean;
  /** Seconds since the pose last differed from the one before it. */
  poseUnchangedFor: number;
  /** The command in force; null where nobody is commanding. */
  command: { expected: Behaviour; sent: Behaviour; driver: Driver } | null;
  actual: Measured;
  /** A modality whose sensor is absent or stale is left out. */
  features: Features;
  hazard: Hazard | null;
  health: Record<Sensor, SensorHealth>;
}

export const TABLE_COLUMNS = [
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
  'autonomy',
] as const;
export type TableColumn = (typeof TABLE_COLUMNS)[number];

/** `frames` × `width` values, row by row. */
export interface FeatureBlock {
  width: number;
  values: Float32Array;
}

/** A recording's frames in columns; frame i is i / 15 s from its start. Unknown is NaN, and `autonomy` is 0 or 1. */
export interface FrameTable {
  frames: number;
  columns: Record<TableColumn, Float64Array>;
  /** A frame that lacks the modality has a row of NaN. */
  features: Partial<Record<Modality, FeatureBlock>>;
  /** The log held no commands, so `expected` and `sent` come from wheel speeds. */
  commandsFromWheels: boolean;
}
