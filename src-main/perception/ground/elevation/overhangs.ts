// Branches and ceilings are not ground, but a hillside just as high is. What tells them apart is what lies below.
import { MAP_CELLS, MAP_RESOLUTION, MAP_SIZE, type ElevationMap } from './elevation-map';
import { MAX_GROUND_SLOPE } from './plane';
import type { Scan } from './scan';

/** The robot passes under anything this far above the ground, unless it is itself taller. */
const CLEARANCE_METRES = 1;
const ENOUGH_POINTS = 12_000;
const BLOCK_CELLS = 4;
const BLOCKS = MAP_SIZE / BLOCK_CELLS;
const RISE_PER_BLOCK = MAX_GROUND_SLOPE * BLOCK_CELLS * MAP_RESOLUTION;

const BLOCK_OF = Uint16Array.from({ length: MAP_CELLS }, (_, cell) => {
  const row = Math.floor(cell / MAP_SIZE / BLOCK_CELLS);
  return row * BLOCKS + Math.floor((cell % MAP_SIZE) / BLOCK_CELLS);
});

/** Lowers each block along one line to what can be climbed from the block before it. */
function limitRise(floor: Float32Array, first: number, stride: number): void {
  for (let step = 1, at = first + stride; step < BLOCKS; step++, at += stride) {
    floor[at] = Math.min(floor[at], floor[at - stride] + RISE_PER_BLOCK);
  }
}

/** For each block, the highest that the ground can be, given the lowest returns, new and old, in and around it. */
function highestFloor({ count, cell, z }: Scan, { height }: ElevationMap): Float32Array {
  const floor = new Float32Array(BLOCKS * BLOCKS).fill(Infinity);
  // An odd stride does not fall in step with the beams.
  const stride = Math.floor(count / ENOUGH_POINTS) | 1;
  for (let point = 0; point < count; point += stride) {
    const block = BLOCK_OF[cell[point]];
    if (z[point] < floor[block]) floor[block] = z[point];
  }
  for (let known = 0; known < MAP_CELLS; known++) {
    if (height[known] < floor[BLOCK_OF[known]]) floor[BLOCK_OF[known]] = height[known];
  }
  for (let row = 0; row < BLOCKS; row++) {
    limitRise(floor, row * BLOCKS, 1);
    limitRise(floor, (row + 1) * BLOCKS - 1, -1);
  }
  for (let column = 0; column < BLOCKS; column++) {
    limitRise(floor, column, BLOCKS);
    limitRise(floor, (BLOCKS - 1) * BLOCKS + column, -BLOCKS);
  }
  return floor;
}

export function dropOverhangs(scan: Scan, map: ElevationMap): void {
  const floor = highestFloor(scan, map);
  const { cell, z, variance, aboveRobot } = scan;
  let kept = 0;
  for (let point = 0; point < scan.count; point++) {
    if (aboveRobot[point] && z[point] > floor[BLOCK_OF[cell[point]]] + CLEARANCE_METRES) continue;
    cell[kept] = cell[point];
    z[kept] = z[point];
    variance[kept] = variance[point];
    aboveRobot[kept++] = aboveRobot[point];
  }
  scan.count = kept;
}
