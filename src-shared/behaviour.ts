import type { Pose2 } from './geometry';

export const TICK_RATE = 15;
export const TICK = 1 / TICK_RATE;

export const CHANNELS = ['speed', 'yawRate'] as const;
export type Channel = (typeof CHANNELS)[number];

/** Forward speed in m/s and yaw rate in rad/s. */
export type Behaviour = Readonly<Record<Channel, number>>;

/** A measured behaviour: a channel that could not be measured is null, never zero. */
export type Measured = Readonly<Record<Channel, number | null>>;

export const STILL: Behaviour = { speed: 0, yawRate: 0 };

export function perChannel<T>(value: (channel: Channel) => T): Record<Channel, T> {
  return { speed: value('speed'), yawRate: value('yawRate') };
}

export function isStill({ speed, yawRate }: Behaviour): boolean {
  return speed === 0 && yawRate === 0;
}

/** Where a robot that did exactly `behaviour` would be after a short time. */
export function advance({ x, y, yaw }: Pose2, { speed, yawRate }: Behaviour, seconds: number): Pose2 {
  const heading = yaw + (yawRate * seconds) / 2;
  const distance = speed * seconds;
  return {
    x: x + distance * Math.cos(heading),
    y: y + distance * Math.sin(heading),
    yaw: yaw + yawRate * seconds,
  };
}
