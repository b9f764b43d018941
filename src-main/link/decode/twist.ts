import type { Behaviour } from '../../../src-shared/behaviour';
import { InputError } from '../../../src-shared/errors';
import { child, vector, type Fields } from './fields';

/** From Twist or TwistStamped. */
export function readTwist(message: Fields): Behaviour {
  const twist = 'twist' in message ? child(message, 'twist') : message;
  const [speed, yawRate] = [vector(twist, 'linear')[0], vector(twist, 'angular')[2]];
  if (!Number.isFinite(speed + yawRate)) throw new InputError('its speed or yaw rate is not a finite number');
  return { speed, yawRate };
}
