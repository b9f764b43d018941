import { SENSOR_OF, type Sensor } from '../../perception/frame';
import type { Modality } from '../../perception/samples';

/** What the robot feels depends on its own speed, and is silent at a standstill. What it sees does not. */
export function isFelt(modality: Modality): boolean {
  return SENSOR_OF[modality] === 'imu' || SENSOR_OF[modality] === 'wheels';
}

export function sensorsOf(modalities: readonly Modality[]): Sensor[] {
  return [...new Set(modalities.map((modality) => SENSOR_OF[modality]))];
}
