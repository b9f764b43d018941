import { describe, expect, it } from 'vitest';
import { ElevationMap } from '../../../src-main/perception/ground/elevation/elevation-map';
import { PoseHistory } from '../../../src-main/perception/ground/elevation/pose-history';
import { GroundPerception } from '../../../src-main/perception/ground/ground-perception';
import { fromEuler, yawOf } from '../../../src-shared/geometry';
import { cloud, drive, flat, LIDARS, PROFILE, readView, rocks } from './world';

const poseAt = (time, x, y = 0, yaw = 0) => ({
  kind: 'pose',
  time,
  position: [x, y, 0],
  orientation: fromEuler(0, 0, yaw),
});

describe('a cell', () => {
  function cellAfter(...steps) {
    const map = new ElevationMap();
    for (const step of steps)
      if (step.wait) map.age(step.wait);
      else map.fuse(0, step.z, step.noise ?? 0.02 ** 2);
    return { height: map.height[0], variance: map.variance[0] };
  }

  it('follows the scalar Kalman update', () => {
    const { height, variance } = cellAfter({ z: 1, noise: 0.03 }, { z: 1.2, noise: 0.01 });
    expect([height, variance]).toEqual([expect.closeTo(1.15, 6), expect.closeTo(0.0075, 6)]);
  });

  it('takes a much higher point, and ignores a much lower one, while it is fresh', () => {
    expect(cellAfter({ z: 0 }, { z: 0.5 }, { z: 0 }).height).toBe(0.5);
  });

  it('grows less certain with age, and then gives way to two lower points but not to one', () => {
    expect(cellAfter({ z: 0.5 }, { wait: 10 }).variance).toBeCloseTo(0.0014, 6);
    expect(cellAfter({ z: 0.5 }, { wait: 1 }, { z: 0 }).height).toBe(0.5);
    expect(cellAfter({ z: 0.5 }, { wait: 1 }, { z: 0 }, { z: 0 }).height).toBeCloseTo(0, 2);
  });
});

describe('the rolling map', () => {
  it.each([
    [1.3, 0],
    [-1.3, 0],
    [0, 2],
    [3, -2.4],
    [-0.1, 0.1],
    [40, 0],
  ])('keeps places where they are after a move by %d, %d', (x, y) => {
    const map = new ElevationMap();
    const mark = (cell) => Math.fround(map.centreX(cell) + 100 * map.centreY(cell));
    map.centreOn(0, 0);
    map.height.forEach((_, cell) => map.fuse(cell, mark(cell), 1));
    map.centreOn(x, y);
    const wasOnMap = (cell) => Math.max(Math.abs(map.centreX(cell)), Math.abs(map.centreY(cell))) < 6;
    expect(map.height).toEqual(map.height.map((_, cell) => (wasOnMap(cell) ? mark(cell) : NaN)));
  });
});

describe('the pose of a scan', () => {
  const history = new PoseHistory();
  for (const time of [0, 0.2, 0.4]) history.add(poseAt(time, time, 0, 3 + time));

  it('is interpolated, across ±π too', () => {
    const { position, orientation } = history.at(0.1);
    expect([position[0], yawOf(orientation)]).toEqual([expect.closeTo(0.1), expect.closeTo(3.1)]);
  });

  it('is carried a little past the newest, and then unknown', () => {
    expect(history.at(0.5).position[0]).toBeCloseTo(0.5);
    expect(history.at(1.3).position[0]).toBeCloseTo(0.65);
    expect(history.at(1.5)).toBeNull();
  });
});

describe('mapping', () => {
  function mapped(...samples) {
    const perception = new GroundPerception(PROFILE);
    const results = samples.map((sample) => perception.push(sample));
    return { view: perception.mapView(), last: results.at(-1) };
  }

  it('puts a point where the pose says, far from the origin too, and leaves the rest unknown', () => {
    const [east, north] = [500_000, 5_000_000];
    const { view } = mapped(poseAt(0, east, north, Math.PI / 2), cloud(0, [2.05, 1.05, 0.25]));
    const { at, values } = readView(view);
    expect(at(east - 1.05, north + 2.05)).toBe(0.25);
    expect(values.filter(Number.isFinite)).toHaveLength(1);
  });

  it('trusts far points less', () => {
    const { at } = readView(mapped(poseAt(0, 0), cloud(0, [1.05, 0.05, 0, 5.05, 0.05, 0])).view, 'variance');
    expect(at(5.05, 0.05)).toBeGreaterThan(3 * at(1.05, 0.05));
  });

  it('makes nothing of a cloud that is empty, or has no finite pose', () => {
    const nothing = { view: null, last: null };
    expect(mapped(poseAt(0, 0), cloud(0, []))).toEqual(nothing);
    expect(mapped(poseAt(0, NaN), cloud(0, [2, 0, 0]))).toEqual(nothing);
  });

  it('starts afresh after the pose jumps', () => {
    const before = [poseAt(0, 0), cloud(0, [2.05, 0.05, 0])];
    const { view } = mapped(...before, poseAt(0.1, 3), cloud(0.1, [2.05, 0.05, 0]));
    expect([2.05, 5.05].map((x) => readView(view).at(x, 0.05))).toEqual([NaN, 0]);
  });

  it.each([0.04, 0.1, 0.25])("fills itself from the robot's own map of %d m cells", (resolution) => {
    const along = Array.from({ length: Math.round(8 / resolution) }, (_, i) => (i + 0.5) * resolution - 4);
    const points = Float32Array.from(along.flatMap((x) => along.flatMap((y) => [x, y, x > 1 ? 0.5 : 0])));
    const { view, last } = mapped(poseAt(0, 0), { kind: 'grid', time: 0, points, resolution });
    expect(readView(view).values.filter(Number.isFinite)).toHaveLength(80 * 80);
    expect(last.hazard.step).toBeCloseTo(0.5, 1);
  });
});

describe('elevation features', () => {
  /** Of the zone just ahead. */
  function featuresOn(ground, options) {
    const { features } = drive(ground, { metres: 2, lidar: LIDARS.depth, ...options }).at(-1);
    const [along, across, normal, step, roughness, , unknown] = features.subarray(7);
    return { along, across, normal, step: Math.exp(step), roughness: Math.exp(roughness), unknown };
  }

  it.each([0, 2, -2.5])('give the slope as the robot meets it, heading %d', (yaw) => {
    expect(featuresOn((x, y) => 0.3 * x - 0.1 * y, { yaw })).toMatchObject({
      along: expect.closeTo(Math.atan(0.3), 1.5),
      across: expect.closeTo(Math.atan(-0.1), 1.5),
      normal: expect.closeTo(1 / Math.hypot(1, 0.3, 0.1), 2),
      unknown: expect.closeTo(0, 1),
    });
  });

  it('tell rocks from level ground', () => {
    const [smooth, rough] = [featuresOn(flat), featuresOn(rocks(0.15))];
    expect(rough.roughness).toBeGreaterThan(3 * smooth.roughness);
    expect(rough.step).toBeCloseTo(0.15, 1);
  });

  it('are finite from a first scan that sees nothing near', () => {
    const [{ features }] = drive(flat, { metres: 0, lidar: LIDARS.vlp16 });
    expect(features.filter(Number.isFinite)).toHaveLength(21);
    expect([features[6], features[13]]).toEqual([1, 1]);
  });
});
