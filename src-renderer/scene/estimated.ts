import type { Prediction } from '../../src-shared/protocol/models';

/** The part of a prediction that a live robot and a replay both have. */
export interface Estimated extends Pick<Prediction, 'terrain' | 'confidence' | 'unfamiliar'> {
  creeping?: boolean;
  pace: { speed: number };
}
