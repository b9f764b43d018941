import { IMU } from './body/imu-modality';
import { WHEELS } from './body/wheels';
import { COLOUR } from './ground/camera/colour';
import { HOG } from './ground/camera/hog';
import { LBP } from './ground/camera/lbp';
import { ELEVATION } from './ground/elevation/features';

/** To add a modality, write one of the kinds in modality.ts and list it here. Recordings and training follow. */
export const ALL_MODALITIES = [HOG, LBP, COLOUR, ELEVATION, IMU, WHEELS];

export const CAMERA_MODALITIES = ALL_MODALITIES.filter((each) => each.sensor === 'camera');
export const MAP_MODALITIES = ALL_MODALITIES.filter((each) => each.sensor === 'points');
export const BODY_MODALITIES = ALL_MODALITIES.filter((each) => 'create' in each);
