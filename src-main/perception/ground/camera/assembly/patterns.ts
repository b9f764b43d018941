// AssemblyScript, compiled by scripts/build-kernels.js: local binary patterns, two pixels at a time.
// It keeps to scikit-image's doubles and order of operations, so that exact ties round alike.

const MAX_SIDE = 128;
export const MAX_PIXELS = MAX_SIDE * MAX_SIDE;
/** A row of odd length overruns by a pixel, and a neighbour on the last row reads the next, with no weight. */
const PADDED_BYTES = 8 * (MAX_PIXELS + 2 * MAX_SIDE);

export const bytes = memory.data(MAX_PIXELS, 16);
const levels = memory.data(PADDED_BYTES, 16);
const patterns = memory.data(PADDED_BYTES, 16);
/** For each row, the weights of the pixels above and below its neighbour, each twice. */
const rowShares = memory.data(32 * MAX_SIDE, 16);

let width = 0;
let height = 0;
let margin = 0;

/** Takes the image in `bytes`. Pixels nearer to its edge than `radius` get no pattern. */
export function begin(imageWidth: i32, imageHeight: i32, radius: i32): void {
  width = imageWidth;
  height = imageHeight;
  margin = radius;
  for (let at = 0; at < width * height; at++) store<f64>(levels + 8 * at, load<u8>(bytes + at));
  memory.fill(patterns, 0, 8 * width * height);
}

/** Sets `bit` for each pixel that is no brighter than the point (`right`, `down`) from it. */
export function compareNeighbour(right: f64, down: f64, bit: i32): void {
  const left = Math.floor(right);
  const up = Math.floor(down);
  const rowBytes = 8 * width;
  const toCorner = i32(up) * rowBytes + 8 * i32(left);
  const mask = i64x2.splat(i64(1) << i64(bit));
  for (let y = margin; y < height - margin; y++) {
    const dy = f64(y) + down - (f64(y) + up);
    v128.store(rowShares + 32 * y, f64x2.splat(1 - dy));
    v128.store(rowShares + 32 * y, f64x2.splat(dy), 16);
  }
  const lastShares = rowShares + 32 * (height - margin);
  // Down each column, since what lies below one pixel's neighbour lies above the next one's.
  for (let x = margin; x < width - margin; x += 2) {
    const xs = f64x2(f64(x), f64(x + 1));
    const dx = f64x2.sub(f64x2.add(xs, f64x2.splat(right)), f64x2.add(xs, f64x2.splat(left)));
    const rest = f64x2.sub(f64x2.splat(1), dx);
    let at = margin * rowBytes + 8 * x;
    let corner = levels + at + toCorner;
    let top = f64x2.add(f64x2.mul(rest, v128.load(corner)), f64x2.mul(dx, v128.load(corner, 8)));
    for (let shares = rowShares + 32 * margin; shares < lastShares; shares += 32, at += rowBytes) {
      corner += rowBytes;
      const bottom = f64x2.add(f64x2.mul(rest, v128.load(corner)), f64x2.mul(dx, v128.load(corner, 8)));
      const level = f64x2.add(f64x2.mul(v128.load(shares), top), f64x2.mul(v128.load(shares, 16), bottom));
      const brighter = v128.and(f64x2.ge(level, v128.load(levels + at)), mask);
      v128.store(patterns + at, v128.or(v128.load(patterns + at), brighter));
      top = bottom;
    }
  }
}

/** Leaves each pattern's uniform code in `bytes`, with no margin. */
export function finish(points: i32): void {
  const allButLast = (1 << (points - 1)) - 1;
  let out = bytes;
  for (let y = margin; y < height - margin; y++) {
    for (let x = margin; x < width - margin; x++) {
      const bits = load<i32>(patterns + 8 * (y * width + x));
      const changes = popcnt((bits ^ (bits >>> 1)) & allButLast);
      store<u8>(out++, select(popcnt(bits), points + 1, changes <= 2));
    }
  }
}
