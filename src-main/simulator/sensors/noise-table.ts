import type { Random } from '../../../src-shared/random';

const SIZE = 4096;

/** Normal noise for thousands of pixels or points at a time, where drawing each afresh would cost more than the ray. */
export class NoiseTable {
  private readonly values: Float32Array;
  private offset = 0;

  constructor(
    private readonly random: Random,
    deviation: number,
  ) {
    this.values = Float32Array.from({ length: SIZE }, () => deviation * random.normal());
  }

  shuffle(): void {
    this.offset = Math.floor(this.random.uniform() * SIZE);
  }

  at(index: number): number {
    return this.values[(index + this.offset) & (SIZE - 1)];
  }
}
