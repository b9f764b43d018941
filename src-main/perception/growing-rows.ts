const FIRST_CAPACITY_ROWS = 1024;

/** Rows of one width that arrive in order, with gaps. A row that was never set is NaN. */
export class GrowingRows<Values extends Float32Array | Float64Array> {
  private values: Values;

  constructor(
    private readonly Type: new (length: number) => Values,
    readonly width: number,
  ) {
    this.values = new Type(0);
  }

  set(row: number, values: ArrayLike<number>): void {
    if ((row + 1) * this.width > this.values.length) {
      this.values = this.take(Math.max(FIRST_CAPACITY_ROWS, 2 * row));
    }
    this.values.set(values, row * this.width);
  }

  /** A copy with exactly this many rows. */
  take(rows: number): Values {
    const copy = new this.Type(rows * this.width);
    copy.fill(NaN, this.values.length);
    copy.set(this.values.subarray(0, copy.length));
    return copy;
  }
}
