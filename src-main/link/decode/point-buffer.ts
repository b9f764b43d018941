import { InputError } from '../../../src-shared/errors';
import { rotate, type Transform } from '../../../src-shared/geometry';
import { MAX_POINTS } from '../limits';

/** Collects points in another frame, leaving out those that are not finite. */
export class PointBuffer {
  private readonly values: Float32Array;
  /** The rotation's three columns, then the translation. */
  private readonly matrix: Float64Array;
  private length = 0;

  constructor(capacity: number, { position, orientation }: Transform) {
    if (capacity > MAX_POINTS)
      throw new InputError(`it has ${capacity} points, and the limit is ${MAX_POINTS}`);
    this.values = new Float32Array(3 * capacity);
    this.matrix = Float64Array.of(
      ...rotate(orientation, [1, 0, 0]),
      ...rotate(orientation, [0, 1, 0]),
      ...rotate(orientation, [0, 0, 1]),
      ...position,
    );
  }

  add(x: number, y: number, z: number): void {
    const { values, matrix: m, length } = this;
    values[length] = m[0] * x + m[3] * y + m[6] * z + m[9];
    values[length + 1] = m[1] * x + m[4] * y + m[7] * z + m[10];
    values[length + 2] = m[2] * x + m[5] * y + m[8] * z + m[11];
    if (Number.isFinite(values[length] + values[length + 1] + values[length + 2])) this.length += 3;
  }

  get points(): Float32Array {
    return this.values.subarray(0, this.length);
  }
}
