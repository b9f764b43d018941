// AssemblyScript, compiled by scripts/build-kernels.js. Pointers and steps are in bytes; values are f32.

/** A tile of the product is 4 × 8: its eight sums stay in SIMD registers. */
const TILE_ROWS = 4;
const TILE_COLUMNS = 8;
/** A block of B this size fits the second-level cache. */
const BLOCK_DEPTH = 192;
const BLOCK_COLUMNS = 256;

const packedA = memory.data(TILE_ROWS * BLOCK_DEPTH * 4, 16);
const packedB = memory.data(BLOCK_COLUMNS * BLOCK_DEPTH * 4, 16);
const tile = memory.data(TILE_ROWS * TILE_COLUMNS * 4, 16);

/** Memory from here up is the caller's. */
export function firstFreeByte(): usize {
  return __heap_base;
}

/** Copies `lines` lines side by side into a strip `width` wide, padded with zeros. */
function pack(
  to: usize,
  from: usize,
  lineStep: i32,
  depthStep: i32,
  lines: i32,
  width: i32,
  depth: i32,
): void {
  const stride = width * 4;
  if (lines < width) memory.fill(to, 0, stride * depth);
  for (let first = 0; first < lines; first += 4) {
    let source = from + first * lineStep;
    let target = to + first * 4;
    if (first + 4 > lines) {
      for (let k = 0; k < depth; k++, source += depthStep, target += stride)
        for (let i = 0; i < lines - first; i++) store<f32>(target + i * 4, load<f32>(source + i * lineStep));
    } else if (lineStep === 4) {
      for (let k = 0; k < depth; k++, source += depthStep, target += stride)
        v128.store(target, v128.load(source));
    } else {
      for (let k = 0; k < depth; k++, source += depthStep, target += stride) {
        store<f32>(target, load<f32>(source));
        store<f32>(target, load<f32>(source + lineStep), 4);
        store<f32>(target, load<f32>(source + 2 * lineStep), 8);
        store<f32>(target, load<f32>(source + 3 * lineStep), 12);
      }
    }
  }
}

function multiplyTile(b: usize, depth: i32): void {
  let left0 = f32x4.splat(0);
  let right0 = f32x4.splat(0);
  let left1 = f32x4.splat(0);
  let right1 = f32x4.splat(0);
  let left2 = f32x4.splat(0);
  let right2 = f32x4.splat(0);
  let left3 = f32x4.splat(0);
  let right3 = f32x4.splat(0);
  const end = packedA + depth * 16;
  for (let a = packedA; a < end; a += 16, b += 32) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    const a0 = v128.load32_splat(a, 0);
    left0 = f32x4.add(left0, f32x4.mul(a0, left));
    right0 = f32x4.add(right0, f32x4.mul(a0, right));
    const a1 = v128.load32_splat(a, 4);
    left1 = f32x4.add(left1, f32x4.mul(a1, left));
    right1 = f32x4.add(right1, f32x4.mul(a1, right));
    const a2 = v128.load32_splat(a, 8);
    left2 = f32x4.add(left2, f32x4.mul(a2, left));
    right2 = f32x4.add(right2, f32x4.mul(a2, right));
    const a3 = v128.load32_splat(a, 12);
    left3 = f32x4.add(left3, f32x4.mul(a3, left));
    right3 = f32x4.add(right3, f32x4.mul(a3, right));
  }
  v128.store(tile, left0, 0);
  v128.store(tile, right0, 16);
  v128.store(tile, left1, 32);
  v128.store(tile, right1, 48);
  v128.store(tile, left2, 64);
  v128.store(tile, right2, 80);
  v128.store(tile, left3, 96);
  v128.store(tile, right3, 112);
}

/** y += factor · x */
function addScaled(y: usize, x: usize, factor: f32, count: i32): void {
  const factors = f32x4.splat(factor);
  const end = count * 4;
  let at = 0;
  for (; at + 16 <= end; at += 16)
    v128.store(y + at, f32x4.add(v128.load(y + at), f32x4.mul(factors, v128.load(x + at))));
  for (; at < end; at += 4) store<f32>(y + at, load<f32>(y + at) + factor * load<f32>(x + at));
}

function dot(x: usize, y: usize, count: i32): f32 {
  const end = count * 4;
  let sums = f32x4.splat(0);
  let at = 0;
  for (; at + 16 <= end; at += 16) sums = f32x4.add(sums, f32x4.mul(v128.load(x + at), v128.load(y + at)));
  let sum = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
  sum += f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3);
  for (; at < end; at += 4) sum += load<f32>(x + at) * load<f32>(y + at);
  return sum;
}

/** C += factor · A B, where C is rows × columns with adjacent columns, and A and B may lie any way. */
// prettier-ignore
export function addProduct(
  c: usize, cRowStep: i32,
  a: usize, aRowStep: i32, aColumnStep: i32,
  b: usize, bRowStep: i32, bColumnStep: i32,
  rows: i32, columns: i32, depth: i32, factor: f32,
): void {
  // One row, as on a live tick, does not repay the packing.
  if (rows === 1 && bColumnStep === 4) {
    for (let k = 0; k < depth; k++) addScaled(c, b + k * bRowStep, factor * load<f32>(a + k * aColumnStep), columns);
    return;
  }
  if (rows === 1 && aColumnStep === 4 && bRowStep === 4) {
    for (let j = 0; j < columns; j++) store<f32>(c + j * 4, load<f32>(c + j * 4) + factor * dot(a, b + j * bColumnStep, depth));
    return;
  }
  for (let k = 0; k < depth; k += BLOCK_DEPTH) {
    const deep = min(BLOCK_DEPTH, depth - k);
    for (let first = 0; first < columns; first += BLOCK_COLUMNS) {
      const wide = min(BLOCK_COLUMNS, columns - first);
      for (let j = 0; j < wide; j += TILE_COLUMNS) {
        const from = b + k * bRowStep + (first + j) * bColumnStep;
        pack(packedB + j * deep * 4, from, bColumnStep, bRowStep, min(TILE_COLUMNS, wide - j), TILE_COLUMNS, deep);
      }
      for (let i = 0; i < rows; i += TILE_ROWS) {
        const high = min(TILE_ROWS, rows - i);
        pack(packedA, a + i * aRowStep + k * aColumnStep, aRowStep, aColumnStep, high, TILE_ROWS, deep);
        for (let j = 0; j < wide; j += TILE_COLUMNS) {
          multiplyTile(packedB + j * deep * 4, deep);
          for (let row = 0; row < high; row++) {
            const to = c + (i + row) * cRowStep + (first + j) * 4;
            addScaled(to, tile + row * TILE_COLUMNS * 4, factor, min(TILE_COLUMNS, wide - j));
          }
        }
      }
    }
  }
}

/** Finishes a strip of rows of an upper Cholesky factor, from the diagonal rightwards, in place. */
export function factorStrip(strip: usize, rowStep: i32, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) {
    const diagonal = strip + i * rowStep + i * 4;
    for (let k = 0; k < i; k++) {
      const above = strip + k * rowStep + i * 4;
      addScaled(diagonal, above, -load<f32>(above), columns - i);
    }
    const scale = <f32>1 / sqrt(load<f32>(diagonal));
    for (let j = 0; j < columns - i; j++) store<f32>(diagonal + j * 4, scale * load<f32>(diagonal + j * 4));
  }
}

/** Replaces t by gain · cos(2π t), to about 1e-6. `count` is a multiple of four. */
export function cosineOfTurns(values: usize, count: i32, gain: f32): void {
  for (let at = values; at < values + count * 4; at += 16) {
    const turns = v128.load(at);
    const fraction = f32x4.abs(f32x4.sub(turns, f32x4.nearest(turns)));
    // The cosine is the sine of an angle within a quarter turn, where a short Taylor series is enough.
    const angle = f32x4.mul(f32x4.sub(f32x4.splat(0.25), fraction), f32x4.splat(2 * Mathf.PI));
    const square = f32x4.mul(angle, angle);
    let sum = f32x4.splat(-1.0 / 39916800);
    sum = f32x4.add(f32x4.mul(sum, square), f32x4.splat(1.0 / 362880));
    sum = f32x4.add(f32x4.mul(sum, square), f32x4.splat(-1.0 / 5040));
    sum = f32x4.add(f32x4.mul(sum, square), f32x4.splat(1.0 / 120));
    sum = f32x4.add(f32x4.mul(sum, square), f32x4.splat(-1.0 / 6));
    sum = f32x4.add(f32x4.mul(sum, square), f32x4.splat(1));
    v128.store(at, f32x4.mul(f32x4.mul(sum, angle), f32x4.splat(gain)));
  }
}
