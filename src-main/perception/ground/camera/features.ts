import type { Features } from '../../samples';
import { COLOUR } from './colour';
import { HOG } from './hog';
import { LBP } from './lbp';
import type { CameraModality } from './modality';
import type { Patch } from './patch';

const CAMERA_MODALITIES: readonly CameraModality[] = [HOG, LBP, COLOUR];

export function cameraFeatures(patch: Patch): Features {
  return Object.fromEntries(CAMERA_MODALITIES.map((modality) => [modality.name, modality.describe(patch)]));
}
