import type { Behaviour } from '../../../src-shared/behaviour';
import type { Profile } from '../../../src-shared/profile';
import type { Cause, LiveState } from '../../../src-shared/protocol/state';
import type { Guidance } from '../../control/route/follower';
import { cause } from '../../control/safety/causes';
import { Watch } from '../../control/safety/watch';
import { neededSensors, type Model } from '../../learning/model';
import type { Frame } from '../../perception/frame';

export function watchOver({ safety }: Profile, model: Model | null): Watch {
  return new Watch({ safety, needs: model ? neededSensors(model) : [] });
}

/** One autonomous run, from Go to its end, across any pauses. */
export class Run {
  progress: LiveState['run'] = { progress: 0, remaining: 0 };
  crossTrack = 0;

  constructor(public watch: Watch) {}

  /** Why the run ends on this tick, or null. */
  step(frame: Frame, guidance: Guidance, sent: Behaviour): Cause | null {
    const { progress, remaining, crossTrack, arrived } = guidance;
    this.progress = { progress, remaining };
    this.crossTrack = crossTrack;
    return this.watch.check(frame, sent, crossTrack) ?? (arrived ? cause('goal') : null);
  }
}
