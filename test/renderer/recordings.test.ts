import { expect, test } from 'vitest';
import { whatIsMissing } from '../../src-renderer/recordings/coverage';
import { stripAround, trailsUpTo, wholeTrack } from '../../src-renderer/recordings/replay/columns';
import { Shadow } from '../../src-renderer/recordings/replay/shadow';
import { secondsByTerrain } from '../../src-renderer/station/library';
import { REPLAY_COLUMNS } from '../../src-shared/protocol/replay';

const recording = (terrain, seconds, more = {}) => ({
  ...{ name: 'lap', kind: 'demonstration', seconds, excluded: false, trim: null },
  labels: terrain ? [{ start: 0, end: seconds, terrain }] : [],
  ...more,
});

/** Straight along x at 0.5 m/s, when 1 m/s was expected. */
function slipping(frames) {
  const columns = Object.fromEntries(REPLAY_COLUMNS.map((name) => [name, new Float32Array(frames)]));
  columns.x = columns.x.map((_, frame) => frame / 30);
  columns.expectedSpeed.fill(1);
  columns.actualSpeed.fill(0.5);
  return columns;
}

test('minutes count only what is within the trim', () => {
  const totals = secondsByTerrain([
    recording('mud', 60, { trim: { start: 10, end: 25 } }),
    recording('mud', 5),
  ]);
  expect([...totals]).toEqual([['mud', 20]]);
});

test('the hint names what would help the next retrain most', () => {
  const hint = (...recordings) => whatIsMissing(recordings, ['grass', 'mud']);
  const grass = recording('grass', 90);
  expect(hint(grass, recording(null, 30))).toMatch(/^Label “lap”/);
  expect(hint(grass, recording('mud', 20))).toMatch(/^Under half a minute on mud/);
  expect(hint(grass, recording('mud', 90, { excluded: true }), recording('mud', 90, { kind: 'run' }))).toBe(
    'Nothing yet on mud.',
  );
  expect(hint(grass, recording('mud', 90))).toBeNull();
});

test('a replay shows a slipping robot behind its expected pose', () => {
  const { actual, expectedPose } = trailsUpTo(slipping(300), 150);
  expect(actual.at(-1)[0]).toBeCloseTo(5);
  expect(expectedPose.x).toBeCloseTo(6.5);
});

test('what a recording lacks is left out, never drawn as zero', () => {
  const columns = slipping(300);
  columns.x.fill(NaN, 0, 200);
  columns.actualSpeed[100] = NaN;
  expect(trailsUpTo(columns, 150)).toEqual({ actual: [], expected: [], expectedPose: null });
  expect(stripAround(columns, 100).values.speed.actual.slice(149, 152)).toEqual([0.5, null, 0.5]);
});

test('the track of an hour is thinned, and keeps its end', () => {
  const track = wholeTrack(slipping(54_000));
  expect(track.length).toBeLessThan(1600);
  expect(track.at(-1)[0]).toBeCloseTo(53_999 / 30, 2);
});

test('a model is scored only on labelled frames of which it had a view', () => {
  const terrain = Buffer.from(new Float32Array(60).fill(NaN, 0, 15).fill(1, 30).buffer).toString('base64');
  const shadow = new Shadow({
    terrains: ['grass', 'mud'],
    columns: { terrain, confidence: terrain, pace: terrain },
    unfamiliar: [],
  });
  expect(shadow.labels).toEqual([
    { start: 1, end: 2, terrain: 'grass' },
    { start: 2, end: 4, terrain: 'mud' },
  ]);
  expect(shadow.at(0.5)).toBeNull();
  expect(shadow.agreement([{ start: 0, end: 3, terrain: 'mud' }])).toBe(0.5);
});
