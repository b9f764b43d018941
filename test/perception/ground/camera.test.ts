import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { cameraFeatures } from '../../../src-main/perception/ground/camera/features';
import { hog } from '../../../src-main/perception/ground/camera/hog';
import { lbpCodes, lbpHistogram } from '../../../src-main/perception/ground/camera/lbp';
import { groundPatch, resample } from '../../../src-main/perception/ground/camera/patch';
import { seededRandom } from '../../../src-shared/random';
import expected from '../../fixtures/texture/expected.json';

const WHOLE = { left: 0, top: 0, right: 1, bottom: 1 };

function fixture(name) {
  const { width, height, data } = decode(
    readFileSync(join(import.meta.dirname, `../../fixtures/texture/${name}.png`)),
  );
  return { width, height, grey: data };
}

function painted(width, height, colourAt) {
  const rgb = new Uint8Array(width * height * 3);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) rgb.set(colourAt(x, y), 3 * (y * width + x));
  return { width, height, rgb };
}

const featuresOf = (image, region = WHOLE) => cameraFeatures(groundPatch(image, region));

describe.each(expected.images)('against scikit-image, on $name', ({ name, cell, hog: values, lbp }) => {
  it('gives the same HOG', () => {
    expect([...hog(fixture(name), cell)]).toEqual(values.map((value) => expect.closeTo(value, 5)));
  });

  it.each(lbp)('gives the same LBP code for every pixel at radius $radius', (ring) => {
    const codes = lbpCodes(fixture(name), ring).grey;
    expect(lbpHistogram(fixture(name), ring)).toEqual(ring.counts.map((count) => count / codes.length));
    expect(crc32(codes)).toBe(ring.crc32);
  });
});

describe('resample', () => {
  it('averages by area, across part pixels', () => {
    const image = painted(3, 1, (x) => [90 * x, 0, 255]);
    expect([...resample(image, WHOLE, 2, 1).rgb]).toEqual([30, 0, 255, 150, 0, 255]);
  });

  it('reads only the region', () => {
    const image = painted(200, 100, (x, y) =>
      x >= 50 && x < 150 && y >= 60 ? [10, 20, 30] : [255, 255, 255],
    );
    const { rgb } = resample(image, { left: 0.25, top: 0.6, right: 0.75, bottom: 1 }, 7, 7);
    expect([...rgb]).toEqual(Array(49).fill([10, 20, 30]).flat());
  });
});

describe('camera features', () => {
  it.each([
    [1, 1],
    [5, 300],
    [161, 119],
    [1280, 720],
  ])('are finite and of one width at %i×%i, in the dark and in glare too', (width, height) => {
    for (const level of [0, 255]) {
      const features = featuresOf({ width, height, rgb: new Uint8Array(width * height * 3).fill(level) });
      expect(Object.entries(features).map(([name, values]) => [name, values.length])).toEqual([
        ['hog', 72],
        ['lbp', 54],
        ['colour', 18],
      ]);
      expect(Object.values(features).every((values) => values.every(Number.isFinite))).toBe(true);
    }
  });

  it('are the same from a camera with twice the pixels', () => {
    const colourAt = (x, y) => [(x * 37 + y * 11) % 256, (x * y) % 256, 80];
    const doubled = painted(128, 128, (x, y) => colourAt(x >> 1, y >> 1));
    expect(featuresOf(doubled)).toEqual(featuresOf(painted(64, 64, colourAt)));
  });

  it('keep the far half of HOG apart from the near half', () => {
    const { hog: values } = featuresOf(
      painted(64, 64, (x, y) => Array(3).fill(y < 18 && x % 4 < 2 ? 200 : 0)),
    );
    expect(values[0]).toBeGreaterThan(0.5);
    expect(Math.max(...values.subarray(36))).toBe(0);
  });

  it('give the mean, deviation and skew of a channel', () => {
    const { colour } = featuresOf(painted(64, 64, (x) => [x < 16 ? 255 : 0, 0, 0]));
    expect([...colour.subarray(0, 3)]).toEqual(
      [1 / 4, Math.sqrt(3 / 16), Math.cbrt(3 / 32)].map((value) => expect.closeTo(value, 6)),
    );
  });

  it('keep their hues when the light halves', () => {
    const grass = (light) => {
      const random = seededRandom(1);
      return painted(64, 64, () => [110, 190, 70].map((level) => light * (level + 40 * random.uniform())));
    };
    const [bright, dim] = [1, 0.5].map((light) => featuresOf(grass(light)).colour);
    expect(dim[0] / bright[0]).toBeCloseTo(0.5, 1);
    for (const mean of [9, 12, 15]) expect(Math.abs(dim[mean] / bright[mean] - 1)).toBeLessThan(0.06);
  });
});
