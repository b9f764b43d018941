import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as ros from './messages';

const { xyz } = ros;
const SEEDED = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const depthPng = Buffer.concat([Buffer.alloc(12), ros.png(2, 2, Uint16Array.of(900, 0, 1, 2), 1)]);

const SEEDS = [
  ['pose', ros.odometry(xyz(1, 2, 3), { time: 5 })],
  ['pose', ros.tf(['map', 'odom', xyz(1)], ['odom', 'base_link', xyz(2)])],
  ['tfStatic', ros.tf(['base_link', 'lidar', xyz(1)], ['lidar', 'optical', xyz()])],
  ['imu', ros.imu(xyz(1), xyz(0, 0, 9.8), { time: 5 })],
  ['joints', { name: ['left_wheel', 'right_wheel'], position: [0, 0], velocity: [1, 2], effort: [] }],
  ['demonstration', { twist: { linear: xyz(1), angular: xyz() } }],
  ['camera', ros.image('bayer_rggb8', 2, 2, Uint8Array.of(1, 2, 3, 4))],
  ['camera', { format: 'jpeg', data: ros.greyJpeg(50) }],
  ['camera', { format: 'png', data: ros.png(2, 2, new Uint8Array(12), 3) }],
  ['points', ros.cloud([1, 2, 3], [4, 5, 6])],
  ['depthInfo', ros.CAMERA_INFO],
  ['depth', ros.image('16UC1', 2, 2, Uint16Array.of(900, 0, 1, 2))],
  ['depth', { format: '32FC1; compressedDepth', data: depthPng }],
  ['gridMap', ros.gridMap([1, 2, 3, 4], { outer_start_index: 1 })],
  ['path', ros.path('odom', [0, 0], [1, 1])],
  ['estop', { data: true }],
];

const awkward = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    NaN,
    Infinity,
    -1,
    0,
    0.5,
    3,
    4096,
    2 ** 31,
    1e308,
    2n ** 63n,
    '',
    'base_link',
    [],
    {},
  ),
  fc.jsonValue({ maxDepth: 2 }),
);
const edit = fc.record({ place: fc.nat(), at: fc.nat(), byte: fc.nat(255), value: awkward });

function places(node) {
  if (typeof node !== 'object' || node === null || ArrayBuffer.isView(node)) return [];
  return Object.keys(node).flatMap((key) => [[node, key], ...places(node[key])]);
}

function damage(message, edits) {
  const copy = structuredClone(message);
  for (const { place, at, byte, value } of edits) {
    const all = places(copy);
    const [parent, key] = all[place % all.length];
    if (ArrayBuffer.isView(parent[key]) && at % 8 > 0) parent[key][at % parent[key].length] = byte;
    else parent[key] = structuredClone(value);
  }
  return copy;
}

it.for(SEEDS)('a damaged %s message (%#) gives a sound sample or a clear reason', async ([role, seed]) => {
  const { read, decoder } = await ros.decoderFor();
  read('depthInfo', ros.CAMERA_INFO);
  let received = 100;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
    const sample = read(role, damage(seed, edits), (received += 0.1));
    if (sample) expect(sample.time).toBeLessThanOrEqual(received);
    if (sample?.points) expect(sample.points.every(Number.isFinite)).toBe(true);
    if (sample?.rgb) expect(sample.rgb.length).toBe(3 * sample.width * sample.height);
    // The decoder catches everything, so a slip of ours would show as an engine's message.
    expect(decoder.problems().join()).not.toMatch(
      /Cannot |is not a function|Invalid |bounds|out of range|\n/,
    );
  });
  fc.assert(property, SEEDED);
  read(role, seed, received + 20);
  expect(decoder.problems().join()).not.toMatch(/Skipped/);
});
