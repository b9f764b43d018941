import { perChannel, STILL, TICK } from '../../../src-shared/behaviour';
import { Echo } from '../../learning/response/echo';
import { approach } from '../../learning/response/smoothing';
import { commandFor } from '../skid-steer';
import type { ControllerKind } from './controller';
import { piloted } from './piloted';
import { learnAsProduct } from './product';

/** Gains are on the error in m/s and rad/s, and the integral ones per second. */
const TUNING = { speedP: 0.3, speedI: 1.5, yawP: 0.6, yawI: 3, filterSeconds: 0.1, referenceLag: 0.5 };
/** In m/s and rad/s: a command that was cut by more than this has met a limit. */
const CUT = 1e-6;

export const PI: ControllerKind<typeof TUNING> = {
  name: 'pi',
  summary:
    "The product's pace and follower, with feed-forward through the skid-steer model and a PI loop with anti-windup on each velocity.",
  learn: learnAsProduct,
  tuning: TUNING,
  create(briefing) {
    const { tuning, skidSteer } = briefing;
    const proportional = { speed: tuning.speedP, yawRate: tuning.yawP };
    const integralGain = { speed: tuning.speedI, yawRate: tuning.yawI };
    // The error is taken against what could have been measured by now, or every start would wind the integral up.
    const references = perChannel((c) => new Echo(tuning.referenceLag * skidSteer.timing[c].lag));
    let [error, integral, asked] = [STILL, STILL, STILL];
    return piloted(briefing, (expected, { actual }, lastSent) => {
      error = perChannel((c) => {
        const reference = references[c].after(tuning.referenceLag * skidSteer.timing[c].delay);
        references[c].push(expected[c]);
        return approach(error[c], reference - (actual[c] ?? reference), tuning.filterSeconds);
      });
      integral = perChannel((c) => {
        const limited = (asked[c] - lastSent[c]) * Math.sign(error[c]) > CUT;
        return limited ? integral[c] : integral[c] + integralGain[c] * error[c] * TICK;
      });
      const motion = perChannel((c) => expected[c] + proportional[c] * error[c] + integral[c]);
      return (asked = commandFor(motion, skidSteer));
    });
  },
};
