// Rotation-invariant uniform local binary patterns (Ojala et al., 2002), with scikit-image's conventions.
import type { CameraModality } from '../../modality';
import type { GreyImage } from './patch';

/** `points` (at most 31) neighbours on a circle of `radius` whole pixels. */
export interface Ring {
  points: number;
  radius: number;
}

export const LBP_RINGS: readonly Ring[] = [
  { points: 8, radius: 1 },
  { points: 16, radius: 2 },
  { points: 24, radius: 3 },
];

/** Codes 0 to `points` count the bright neighbours of a uniform pattern; one more holds all other patterns. */
export function lbpLevels({ points }: Ring): number {
  return points + 2;
}

function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Five decimals put the neighbours that lie on an axis exactly on a pixel. */
function roundOffset(offset: number): number {
  return Math.round(offset * 1e5) / 1e5;
}

/** Sets `bit` for each pixel, `margin` or more from the edge, that is no brighter than the point (`right`, `down`) from it. */
function compareNeighbour(
  { width, height, grey }: GreyImage,
  margin: number,
  [right, down]: readonly [number, number],
  bit: number,
  patterns: Int32Array,
): void {
  const left = Math.floor(right);
  const up = Math.floor(down);
  const nextColumn = Math.ceil(right) - left;
  const nextRow = (Math.ceil(down) - up) * width;
  const toCorner = up * width + left;
  const inner = width - 2 * margin;
  // Fractions are taken from absolute positions, as scikit-image does, so that exact ties round alike.
  for (let y = margin, out = 0; y < height - margin; y++) {
    const dy = y + down - (y + up);
    for (let x = margin, at = y * width + margin; x < margin + inner; x++, at++, out++) {
      const dx = x + right - (x + left);
      const corner = at + toCorner;
      const top = (1 - dx) * grey[corner] + dx * grey[corner + nextColumn];
      const bottom = (1 - dx) * grey[corner + nextRow] + dx * grey[corner + nextRow + nextColumn];
      patterns[out] |= Number((1 - dy) * top + dy * bottom >= grey[at]) << bit;
    }
  }
}

/** The code of each pixel whose whole ring lies inside the image. */
export function lbpCodes(image: GreyImage, { points, radius }: Ring): GreyImage {
  const width = image.width - 2 * radius;
  const height = image.height - 2 * radius;
  const patterns = new Int32Array(width * height);
  for (let bit = 0; bit < points; bit++) {
    const angle = (2 * Math.PI * bit) / points;
    const offset = [roundOffset(radius * Math.cos(angle)), roundOffset(-radius * Math.sin(angle))] as const;
    compareNeighbour(image, radius, offset, bit, patterns);
  }
  const codes = new Uint8Array(patterns.length);
  const allButLast = (1 << (points - 1)) - 1;
  for (let pixel = 0; pixel < codes.length; pixel++) {
    const bits = patterns[pixel];
    const changes = countBits((bits ^ (bits >>> 1)) & allButLast);
    codes[pixel] = changes <= 2 ? countBits(bits) : points + 1;
  }
  return { width, height, grey: codes };
}

/** The share of pixels with each code. */
export function lbpHistogram(image: GreyImage, ring: Ring): number[] {
  const codes = lbpCodes(image, ring).grey;
  const counts = new Int32Array(lbpLevels(ring));
  for (let pixel = 0; pixel < codes.length; pixel++) counts[codes[pixel]]++;
  return Array.from(counts, (count) => count / codes.length);
}

export const LBP: CameraModality<'lbp'> = {
  name: 'lbp',
  sensor: 'camera',
  // Square roots even out the sampling noise of common and rare codes.
  describe: (patch) =>
    Float32Array.from(LBP_RINGS.flatMap((ring) => lbpHistogram(patch, ring).map(Math.sqrt))),
};
