import type { BodyModality } from '../modality';
import { ImuFeatures } from './imu';
import { BANDS } from './spectrum';
import { varyImu } from './vary-imu';

/** Yaw rate, and acceleration forwards and sideways. */
const DRIVEN_AXES = [2, 3, 4];

export const IMU: BodyModality<'imu'> = {
  name: 'imu',
  sensor: 'imu',
  create: () => new ImuFeatures(),
  vary: varyImu,
  followsDriving: (column) => DRIVEN_AXES.includes(Math.floor(column / BANDS)),
};
