// Draws the ground in perspective, one ray a pixel.
import { clamp, rotate, type Transform, type Vec3 } from '../../../../src-shared/geometry';
import type { ImageRegion } from '../../../../src-shared/profile';
import type { Random } from '../../../../src-shared/random';
import { unit } from '../../vectors';
import { CELL, type Ground } from '../../world/ground';
import { castRay } from '../../world/rays';
import { NoiseTable } from '../noise-table';
import { TILE_SIZE, type Colour } from './canvas';
import { LEVELS, TEXEL, textureOf } from './textures';

export const IMAGE = { width: 256, height: 192 };

/** In pixels: a RealSense D435's 69° across. */
const FOCAL_LENGTH = 186;
const RANGE = { nearest: 0.3, farthest: 30 };
const PIXEL_NOISE = 2;
const HAZE: Colour = [196, 208, 218];
const ZENITH: Colour = [104, 150, 214];
const HAZE_PER_METRE = 0.016;
const SUN = { elevation: 0.8, ambient: 0.45 };
/** How far the edge between two surfaces frays, in metres for each unit of pixel noise. */
const FRAYING = 0.015;
/** Ground that rises more than this between neighbouring cells is a wall, and is textured by height. */
const WALL_STEP = 0.15;

/** Sunlight on each cell, 1 on level ground. */
function sunlight({ heights, columns }: Ground, azimuth: number): Float32Array {
  const [x, y, z] = unit([Math.cos(azimuth), Math.sin(azimuth), Math.tan(SUN.elevation)]);
  return heights.map((height, at) => {
    const east = ((heights[at + 1] ?? height) - (heights[at - 1] ?? height)) / (2 * CELL);
    const north = ((heights[at + columns] ?? height) - (heights[at - columns] ?? height)) / (2 * CELL);
    const facing = (z - x * east - y * north) / Math.sqrt(1 + east * east + north * north);
    return SUN.ambient + ((1 - SUN.ambient) * Math.max(0, facing)) / z;
  });
}

export class Renderer {
  private readonly pixels = new Uint8ClampedArray(3 * IMAGE.width * IMAGE.height);
  private readonly light: Float32Array;
  private readonly noise: NoiseTable;
  private exposure: Colour = [1, 1, 1];

  constructor(
    private readonly ground: Ground,
    random: Random,
  ) {
    this.light = sunlight(ground, 2 * Math.PI * random.uniform());
    this.noise = new NoiseTable(random, PIXEL_NOISE);
  }

  /** Packed red, green and blue, valid until the next call. Only `region` is drawn. */
  render(mapFromOptical: Transform, exposure: Colour, region: ImageRegion): Uint8Array {
    const { width, height } = IMAGE;
    const { position, orientation } = mapFromOptical;
    const down = rotate(orientation, [0, 1 / FOCAL_LENGTH, 0]);
    const [top, bottom] = [Math.floor(region.top * height), Math.ceil(region.bottom * height)];
    this.exposure = exposure;
    this.noise.shuffle();
    for (let column = Math.floor(region.left * width); column < region.right * width; column++) {
      const first = rotate(orientation, [(column - width / 2) / FOCAL_LENGTH, -height / 2 / FOCAL_LENGTH, 1]);
      this.drawColumn(position, first, down, column, top, bottom);
    }
    return new Uint8Array(this.pixels.buffer);
  }

  /** From the bottom up, so that each ray starts where the last one landed. */
  private drawColumn(eye: Vec3, first: Vec3, down: Vec3, column: number, top: number, bottom: number): void {
    let range = RANGE.nearest;
    for (let row = bottom - 1; row >= top; row--) {
      let dx = first[0] + row * down[0];
      let dy = first[1] + row * down[1];
      let dz = first[2] + row * down[2];
      const shrink = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
      dx *= shrink;
      dy *= shrink;
      dz *= shrink;
      if (range > 0) range = castRay(this.ground, eye, dx, dy, dz, range, RANGE.farthest);
      const pixel = row * IMAGE.width + column;
      if (range > 0)
        this.drawGround(pixel, eye[0] + dx * range, eye[1] + dy * range, eye[2] + dz * range, range);
      else this.drawSky(pixel, dz);
    }
  }

  private drawGround(pixel: number, x: number, y: number, z: number, range: number): void {
    const { ground, exposure, pixels } = this;
    const grain = this.noise.at(pixel);
    const cell = ground.cellAt(x + FRAYING * grain, y + FRAYING * this.noise.at(pixel + 1));
    const isWall = Math.abs(z - ground.heights[cell]) > WALL_STEP;
    // Seen at a slant, a pixel covers more ground than its range alone would say.
    const texelsInPixel = (range * (isWall ? 1 : Math.sqrt(range))) / (FOCAL_LENGTH * TEXEL);
    const level = Math.min(LEVELS - 1, 31 - Math.clz32(texelsInPixel | 1));
    const texture = textureOf(ground.surfaces[cell])[level];
    const u = (Math.floor((isWall ? z : x) / TEXEL) & (TILE_SIZE - 1)) >> level;
    const v = (Math.floor((isWall ? x + y : y) / TEXEL) & (TILE_SIZE - 1)) >> level;
    const texel = 3 * (v * (TILE_SIZE >> level) + u);
    const haze = HAZE_PER_METRE * range;
    const light = (ground.interpolate(this.light, x, y) || 1) * (1 - haze);
    for (let channel = 0; channel < 3; channel++) {
      const colour = texture[texel + channel] * light + HAZE[channel] * haze;
      pixels[3 * pixel + channel] = colour * exposure[channel] + grain;
    }
  }

  private drawSky(pixel: number, rise: number): void {
    const blue = clamp(4 * rise, 0, 1);
    for (let channel = 0; channel < 3; channel++) {
      const colour = HAZE[channel] + blue * (ZENITH[channel] - HAZE[channel]);
      this.pixels[3 * pixel + channel] = colour * this.exposure[channel];
    }
  }
}
