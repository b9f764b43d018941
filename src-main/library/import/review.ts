// What an imported log can and cannot teach, judged from its table.
import { InputError } from '../../../src-shared/errors';
import { SENSOR_OF, type FrameTable } from '../../perception/frame';
import { MODALITIES, type Modality } from '../../perception/samples';
import type { Description } from '../recordings/description';

export function lacksEverything(files: string[], reasons: string[]): InputError {
  const lack = `${files.join(' + ')} has no usable pose, IMU, wheel speeds, camera or point cloud, so there is nothing to learn from`;
  return new InputError([lack, ...reasons].map((text) => text.replace(/\.$/, '')).join('. '));
}

export function modalitiesIn(table: FrameTable): Modality[] {
  return MODALITIES.filter((modality) => table.features[modality]);
}

export function hasPose(table: FrameTable): boolean {
  return table.columns.x.some(Number.isFinite);
}

/** Sensors whose messages were recorded, and gave nothing. */
export function idleSensors(table: FrameTable, { modalities }: Description): string[] {
  const empty = MODALITIES.filter((modality) => modalities.includes(modality) && !table.features[modality]);
  return [...new Set(empty.map((modality) => SENSOR_OF[modality]))].map((sensor) =>
    sensor === 'points' && !hasPose(table)
      ? 'The point clouds make no map without a pose'
      : `The ${sensor} data gave no features: it is all zero, too brief, too slow or unreadable`,
  );
}

export function shortcomings(table: FrameTable, description: Description): string[] {
  const commanded = table.columns.expectedSpeed.some(Number.isFinite);
  return [
    ...idleSensors(table, description),
    !hasPose(table) && 'The log has no pose, so the speed that the robot really had is unknown',
    table.commandsFromWheels &&
      'The log has no commands, so the expected behaviour is taken from its wheel speeds',
    !commanded &&
      'The log has neither commands nor wheel speeds, so it cannot show how the robot answers commands',
    description.edits.labels.length === 0 &&
      'The log has no terrain label: give one with --terrain, or label it in the window',
  ].filter((warning) => warning !== false);
}
