/** The newest value of a stream, aged on the ticks' clock so that a robot's skewed stamps cannot fool it. */
export class Latest<T> {
  private value: T | null = null;
  /** Null while the value waits for its first tick. */
  private seenAt: number | null = -Infinity;

  set(value: T): void {
    this.value = value;
    this.seenAt = null;
  }

  /** Infinity before the first value. Ask on every tick. */
  age(time: number): number {
    this.seenAt ??= time;
    return time - this.seenAt;
  }

  /** The value, unless it is older than `seconds`. */
  within(seconds: number, time: number): T | null {
    return this.age(time) <= seconds ? this.value : null;
  }
}
