// What each surface looks like. A tile is painted the first time that it is seen, and is the same in every run.
import { seededRandom } from '../../../../src-shared/random';
import { SURFACES, type Surface } from '../../world/ground';
import { Canvas, TILE_SIZE, type Colour } from './canvas';

/** A texel's side, in metres. */
export const TEXEL = 0.004;
/** Each level is the one before at half the size, for ground that is further away. */
export const LEVELS = 7;

const ANY_WAY = Math.PI;
const rgb = (hex: number): Colour => [hex >> 16, (hex >> 8) & 0xff, hex & 0xff];
const palette = (...hexes: number[]): Colour[] => hexes.map(rgb);

const PAINTERS: Readonly<Record<Surface, (canvas: Canvas) => void>> = {
  concrete(canvas) {
    canvas.wash(rgb(0xa3a29d), 0.06);
    canvas.mottle(60, 45, 0.07);
    canvas.stones(900, 1, palette(0x83827e, 0xb9b8b2));
    canvas.strokes(5, 70, ANY_WAY, palette(0x6f6e6a));
  },
  grass(canvas) {
    canvas.wash(rgb(0x34491f), 0.25);
    canvas.strokes(26_000, 12, ANY_WAY, palette(0x4f7d2c, 0x5f9136, 0x76a043, 0x3f6826, 0x95a050));
    canvas.mottle(40, 45, 0.18);
  },
  gravel(canvas) {
    canvas.wash(rgb(0x574f45), 0.2);
    canvas.stones(13_000, 3.5, palette(0x9b948a, 0xb5ab9b, 0x7d7973, 0xa38f75, 0xc9c3b8));
  },
  rocks(canvas) {
    canvas.wash(rgb(0x38332d), 0.25);
    canvas.stones(900, 7, palette(0x6b665f, 0x7d7468));
    canvas.stones(210, 26, palette(0x87847f, 0x968b7c, 0x73757a, 0xa39d93));
    canvas.mottle(900, 6, 0.14);
  },
  snow(canvas) {
    canvas.wash(rgb(0xdde4ee), 0.025);
    canvas.mottle(90, 40, 0.045);
    canvas.mottle(900, 7, 0.04);
  },
  mud(canvas) {
    canvas.wash(rgb(0x54402c), 0.07);
    canvas.mottle(260, 22, 0.3);
    canvas.stones(160, 5, palette(0x5e4831, 0x463423));
    canvas.ripples(7, 0.08);
  },
  sand(canvas) {
    canvas.wash(rgb(0xcfb585), 0.09);
    canvas.ripples(18, 0.07);
    canvas.mottle(40, 45, 0.06);
  },
  forest(canvas) {
    canvas.wash(rgb(0x33271a), 0.25);
    canvas.stones(2400, 7, palette(0x7d5427, 0x96692f, 0x5c4122, 0x8a4520, 0x565a27));
    canvas.strokes(420, 35, ANY_WAY, palette(0x2b2015, 0x8f7a58));
  },
  tree(canvas) {
    canvas.wash(rgb(0x5a4733), 0.2);
    canvas.strokes(2500, 40, 0.15, palette(0x35281b, 0x74604a));
  },
  boulder(canvas) {
    canvas.wash(rgb(0x88857e), 0.1);
    canvas.mottle(500, 16, 0.22);
  },
};

function halved(rgb: Uint8ClampedArray, size: number): Uint8ClampedArray {
  const half = size / 2;
  const smaller = new Uint8ClampedArray(3 * half * half);
  for (let index = 0; index < smaller.length; index++) {
    const texel = (index / 3) | 0;
    const at = 3 * (2 * ((texel / half) | 0) * size + 2 * (texel % half)) + (index % 3);
    smaller[index] = (rgb[at] + rgb[at + 3] + rgb[at + 3 * size] + rgb[at + 3 * size + 3]) / 4;
  }
  return smaller;
}

function paint(surface: number): Uint8ClampedArray[] {
  const canvas = new Canvas(seededRandom(surface));
  PAINTERS[SURFACES[surface]](canvas);
  const levels: Uint8ClampedArray[] = [canvas.rgb];
  while (levels.length < LEVELS)
    levels.push(halved(levels[levels.length - 1], TILE_SIZE >> (levels.length - 1)));
  return levels;
}

const painted = SURFACES.map((): Uint8ClampedArray[] | null => null);

/** The levels of `SURFACES[surface]`, as packed red, green and blue. */
export function textureOf(surface: number): Uint8ClampedArray[] {
  return (painted[surface] ??= paint(surface));
}

export function paintAllTextures(): void {
  SURFACES.forEach((_, surface) => textureOf(surface));
}
