import fc from 'fast-check';
import { expect, test } from 'vitest';
import { advance } from '../../src-shared/behaviour';
import { compose, fromEuler, invert, tiltOf, transformPoint, yawOf } from '../../src-shared/geometry';

const angle = fc.double({ min: -1.4, max: 1.4, noNaN: true });
const metres = fc.double({ min: -50, max: 50, noNaN: true });
const point = fc.tuple(metres, metres, metres);

test('a positive yaw turns forward towards the left', () => {
  const [x, y] = transformPoint(
    { position: [1, 0, 0], orientation: fromEuler(0, 0, Math.PI / 2) },
    [2, 0, 0],
  );
  expect([x, y]).toEqual([expect.closeTo(1), expect.closeTo(2)]);
});

test('a transform composed with its inverse moves nothing', () => {
  const property = fc.property(point, angle, angle, angle, point, (position, roll, pitch, yaw, probe) => {
    const transform = { position, orientation: fromEuler(roll, pitch, yaw) };
    const moved = transformPoint(compose(invert(transform), transform), probe);
    expect(moved).toEqual(probe.map((value) => expect.closeTo(value, 8)));
    expect(yawOf(transform.orientation)).toBeCloseTo(yaw, 8);
  });
  fc.assert(property, { seed: 1 });
});

test('tilt ignores heading', () => {
  expect(tiltOf(fromEuler(0, 0.3, 2))).toBeCloseTo(0.3);
});

test('a steady turn traces a circle', () => {
  let pose = { x: 0, y: 0, yaw: 0 };
  for (let step = 0; step < 100; step++) pose = advance(pose, { speed: 1, yawRate: 1 }, Math.PI / 100);
  expect([pose.x, pose.y]).toEqual([expect.closeTo(0, 3), expect.closeTo(2, 3)]);
});
