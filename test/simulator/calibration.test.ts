// Holds the simulator to real robots' figures. docs/simulator.md gives their sources.
import { describe, expect, test } from 'vitest';
import { field, gains, steadyMotion } from './fields';

const TOLERANCE = 0.025;
const expectNear = (found, real) => expect(Math.abs(found - real)).toBeLessThan(TOLERANCE);

describe('against real robots', () => {
  test.each([
    ['concrete', 0.38],
    ['snow', 0.16],
    ['forest', 0.57],
    ['gravel', 0.6],
    ['sand', 0.53],
  ])('on %s the gyro shows %f of the yaw rate that the wheels imply', async (terrain, real) => {
    expectNear((await gains(field(terrain))).yawOfWheels, real);
  });

  test('on grass it achieves 0.74 of the commanded speed and 0.31 of the yaw rate', async () => {
    const { speed, yawRate } = await gains(field('grass'));
    expectNear(speed, 0.74);
    expectNear(yawRate, 0.31);
  });

  test('deflated tyres on hard ground leave 0.93 of the speed and 0.85 of the yaw rate', async () => {
    const healthy = await gains(field('concrete'));
    const deflated = await gains(field('concrete', { setbacks: ['deflated'] }));
    expectNear(deflated.speed / healthy.speed, 0.93);
    expectNear(deflated.yawOfWheels / healthy.yawOfWheels, 0.85);
  });
});

describe('with no real figure', () => {
  test.each([
    ['rocks', 0.5],
    ['mud', 0.3],
  ])('on %s the yaw share stays at the assumed %f', async (terrain, assumed) => {
    expectNear((await gains(field(terrain))).yawOfWheels, assumed);
  });

  test('slip grows with the slope, and past what friction allows the robot slides back', async () => {
    const speeds = [];
    for (const grade of [0, 0.15, 0.27, 0.5]) {
      speeds.push((await steadyMotion(field('grass', { grade }), { speed: 0.8, yawRate: 0 })).speed);
    }
    speeds.slice(1).forEach((speed, i) => expect(speed).toBeLessThan(speeds[i] - 0.05));
    expect(speeds[2]).toBeGreaterThan(0.1);
    expect(speeds[3]).toBeLessThan(0);
  });
});
