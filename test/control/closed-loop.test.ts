import { beforeAll, describe, expect, it } from 'vitest';
import { acrossBoundaries, LOSS, withSetback } from '../support/toy-courses';
import { toyModel } from '../support/toy-driving';
import { TOY_ROBOTS } from '../support/toy-robot';

/** These are only ever driven straight, so their models know nothing of how they turn. */
const NEVER_TURNED = ['noisy', 'slowPose'];

function expectSteady({ outcome, recovery, crossTrack, weave }) {
  expect(outcome).toBe('running');
  expect(recovery).toBeLessThan(3);
  expect(crossTrack).toBeLessThan(0.12);
  expect(weave).toBeLessThan(0.08);
}

describe.each(Object.keys(TOY_ROBOTS))('the %s robot, with IMU and pose alone', (name) => {
  const build = TOY_ROBOTS[name];
  let model;
  beforeAll(() => {
    const weave = NEVER_TURNED.includes(name) ? 0 : 0.4;
    model = toyModel(build, { weave, seconds: 30, grounds: ['tarmac', 'scree'] });
  });

  it('takes the pace of each terrain from a standstill, both ways, on the route and with no alert', () => {
    const { trace, outcome, crossTrack, paceMiss } = acrossBoundaries(build, model);
    expect(outcome).toBe('goal');
    expect(paceMiss).toBeLessThan(0.15);
    expect(crossTrack).toBeLessThan(0.12);
    expect(trace.flatMap(({ alerts }) => alerts)).toEqual([]);
  });

  it('is back at its pace 3 s after a sudden loss, at half the inconsistency or less', () => {
    const run = withSetback(build, model, LOSS);
    expectSteady(run);
    expect(run.inconsistency).toBeLessThan(
      withSetback(build, model, LOSS, { reflection: false }).inconsistency / 2,
    );
  });

  it('stays steady with 300 ms more delay that the link does not show', () => {
    expectSteady(withSetback(build, model, { delay: 0.3 }));
    expectSteady(withSetback(build, model, { ...LOSS, delay: 0.3 }));
  });
});
