// A column in the wrong unit reads without error. These checks catch the usual ones by their size.
import { quantile } from '../../../learning/statistics';
import type { NumericRole } from './roles';
import type { Values } from './stream-rows';
import type { Timeline } from './times';

/** No ground robot that Surefoot drives keeps up these, in rad/s and m/s. */
const FASTEST_TURN = 8;
const FASTEST_SPEED = 15;
/** Wheel speed over commanded speed; slip and lag stay well below it. */
const HIGHEST_WHEEL_RATIO = 2.5;
/** The share of values that a check lets pass as spikes. */
const USUAL = 0.95;

function usualSize(values: number[] = []): number {
  return quantile(values.filter(Number.isFinite).map(Math.abs), USUAL);
}

/** Over the rows at which yaw changes, as a pose often repeats between its updates. */
function yawRates(yaw: number[], { order, seconds }: Timeline): number[] {
  const known = order.filter((row) => !Number.isNaN(yaw[row]));
  const changes = known.filter((row, i) => yaw[row] !== yaw[known[i - 1]]);
  return changes
    .slice(1)
    .map((row, i) => (yaw[row] - yaw[changes[i]]) / (seconds[row] - seconds[changes[i]]));
}

/** For each doubtful column, the unit that it seems to be in. */
export function doubtfulUnits(values: Values, timeline: Timeline): [NumericRole, unit: string][] {
  const size = (role: NumericRole): number => usualSize(values.get(role));
  const yaw = values.get('yaw') ?? [];
  const yawInDegrees = size('yaw') > 2 * Math.PI && usualSize(yawRates(yaw, timeline)) > FASTEST_TURN;
  const commanded = size('cmd_v') + size('cmd_w') / 2;
  const wheelsTooFast =
    size('wheel_left') > (commanded > 0 ? HIGHEST_WHEEL_RATIO * commanded : FASTEST_SPEED);
  const doubts: [NumericRole, string, boolean][] = [
    ['yaw', 'deg', yawInDegrees],
    ['wz', 'deg/s', size('wz') > FASTEST_TURN],
    ['cmd_w', 'deg/s', size('cmd_w') > FASTEST_TURN],
    ['az', 'g', Math.abs(quantile(values.get('az')?.filter(Number.isFinite) ?? [], 0.5) - 1) < 0.15],
    ['wheel_left', 'rad/s', wheelsTooFast],
  ];
  return doubts.filter(([, , doubted]) => doubted).map(([role, unit]) => [role, unit]);
}
