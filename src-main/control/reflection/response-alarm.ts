import { CHANNELS, perChannel, TICK, type Channel } from '../../../src-shared/behaviour';
import { clamp } from '../../../src-shared/geometry';
import type { Alert } from '../../../src-shared/protocol/state';
import type { ResponseModel } from '../../learning/response/response';
import type { ResponseTracker } from '../../learning/response/tracker';

const VERB: Record<Channel, string> = { speed: 'Driving', yawRate: 'Turning' };
/** A share that is this many times above or below the usual one is unusual. Turning varies more. */
const UNUSUAL_FACTOR: Record<Channel, number> = { speed: 1.25, yawRate: 1.4 };
/** Seconds of exercise that raise an alert, and that clear it. */
const PERSISTENCE_SECONDS = 1.5;
/** Finer figures would only flicker. */
const PERCENT_STEP = 5;

/** Says when the robot answers far from how it did on this terrain in the demonstrations. */
export class ResponseAlarm {
  private readonly channels = perChannel(() => ({ evidence: 0, raised: false }));

  constructor(
    private readonly response: ResponseModel,
    private readonly tracker: ResponseTracker,
  ) {}

  update(): void {
    for (const c of CHANNELS) {
      const state = this.channels[c];
      const change = (this.isUnusual(c) ? TICK : -TICK) * this.tracker.exercise[c];
      state.evidence = clamp(state.evidence + change, 0, PERSISTENCE_SECONDS);
      state.raised = state.raised ? state.evidence > 0 : state.evidence === PERSISTENCE_SECONDS;
    }
  }

  alerts(terrain: string): Alert[] {
    return CHANNELS.filter((c) => this.channels[c].raised).map((c) => {
      const percent = PERCENT_STEP * Math.round((100 * this.ratio(c)) / PERCENT_STEP);
      return { kind: 'response', text: `${VERB[c]} at ${percent} % of normal on ${terrain}` };
    });
  }

  private isUnusual(channel: Channel): boolean {
    const ratio = this.ratio(channel);
    return this.response[channel].shares !== null && Math.max(ratio, 1 / ratio) > UNUSUAL_FACTOR[channel];
  }

  private ratio(channel: Channel): number {
    const { share, usual } = this.tracker.estimate[channel];
    return share / usual;
  }
}
