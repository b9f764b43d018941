import type { Modality } from '../../samples';
import type { Patch } from './patch';

export interface CameraModality {
  name: Modality;
  /** Always finite, and of one length. */
  describe(patch: Patch): Float32Array;
}
