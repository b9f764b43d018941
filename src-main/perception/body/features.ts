import type { Profile } from '../../../src-shared/profile';
import type { ImuSample, Modality, WheelSample } from '../samples';
import { ImuFeatures } from './imu';
import { WheelFeatures } from './wheels';

/** What the robot feels. Each is pushed every IMU and wheel sample, and takes what it needs. */
export interface BodyFeatures {
  readonly modality: Modality;
  push(sample: ImuSample | WheelSample): void;
  /** Null while the sensor is absent or stale. Single values that it cannot give are NaN. */
  read(time: number): Float32Array | null;
}

export function createBodyFeatures(profile: Profile): BodyFeatures[] {
  return [new ImuFeatures(), new WheelFeatures(profile)];
}
