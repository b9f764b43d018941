// The two drives by which a toy robot is judged, from its true motion.
import { bendYawRate, driveToy, gentleBends, paceBetween, rms } from './toy-driving';
import { toyPace } from './toy-logs';
import { ToyRobot } from './toy-robot';

export const LOSS = { speed: 0.75, yawRate: 0.6 };
const SETBACK_AT = 7;
const WATCHED_SECONDS = 13;

export const paceMiss = (build, ground, speed) => Math.abs(speed / toyPace(build, ground) - 1);
const bendScale = ({ size }) => Math.max(1, size);

/** From a standstill over tarmac, scree and tarmac. `paceMiss` is the worst of the three, late on each. */
export function acrossBoundaries(build, model) {
  const stretch = Math.ceil(6 * build.size);
  const grounds = ['tarmac', 'scree', 'tarmac'];
  const robot = new ToyRobot(build, ({ x }) => grounds[Math.floor(x / stretch)] ?? 'tarmac');
  const run = driveToy(robot, model, gentleBends(Math.ceil(4.3 * stretch), bendScale(build)));
  const misses = grounds.map((ground, i) =>
    paceMiss(build, ground, paceBetween(run.trace, (i + 0.65) * stretch, (i + 1) * stretch)),
  );
  return { ...run, paceMiss: Math.max(...misses) };
}

/**
 * A sudden setback at cruise. `recovery` is the seconds until the speed stays within 10 % of the pace, and `weave` the
 * RMS of turning that the route does not ask for, from 3 s on.
 */
export function withSetback(build, model, setback, offsets = {}) {
  const robot = new ToyRobot(build, () => 'tarmac');
  const each = ({ time }) => time >= SETBACK_AT && Object.assign(robot.setback, setback);
  const route = gentleBends(80, bendScale(build));
  const run = driveToy(robot, model, route, { offsets, each, seconds: SETBACK_AT + WATCHED_SECONDS });
  const lastMiss = run.trace.findLast(({ velocity }) => paceMiss(build, 'tarmac', velocity.speed) > 0.1);
  const settled = run.trace.filter(({ time }) => time > SETBACK_AT + 3);
  return {
    ...run,
    recovery: Math.max(0, lastMiss.time - SETBACK_AT),
    weave: rms(settled.map((tick) => tick.velocity.yawRate - bendYawRate(tick, bendScale(build)))),
  };
}
