import type { Channel } from '@mcap/core';
import type { Role } from '../../link/messages';
import { MODALITIES, type Modality } from '../../perception/samples';

/** What the station itself records, beside the robot's topics. */
export const OWN_CHANNELS = {
  command: { topic: '/surefoot/command', type: 'surefoot_msgs/Command' },
  label: { topic: '/surefoot/label', type: 'surefoot_msgs/Label' },
  mark: { topic: '/surefoot/mark', type: 'surefoot_msgs/Mark' },
} as const;

export type ChannelRole = Role | keyof typeof OWN_CHANNELS;

const MODALITIES_OF: Partial<Record<ChannelRole, Modality[]>> = {
  camera: ['hog', 'lbp', 'colour'],
  points: ['elevation'],
  depth: ['elevation'],
  gridMap: ['elevation'],
  imu: ['imu'],
  joints: ['wheels'],
};

export function roleOfChannel(channel: Channel): ChannelRole | undefined {
  return channel.metadata.get('role') as ChannelRole | undefined;
}

export function modalitiesOf(roles: Iterable<ChannelRole | undefined>): Modality[] {
  const found = [...roles].flatMap((role) => (role && MODALITIES_OF[role]) ?? []);
  return MODALITIES.filter((modality) => found.includes(modality));
}
