import type { Random } from '../../src-shared/random';

/** Noise with a memory (Ornstein–Uhlenbeck): it wanders about zero by `deviation`, over about `seconds`. */
export class Drift {
  private value: number;

  constructor(
    private readonly random: Random,
    private readonly deviation: number,
    private readonly seconds: number,
  ) {
    this.value = deviation * random.normal();
  }

  next(elapsed: number): number {
    const kept = Math.exp(-elapsed / this.seconds);
    this.value = kept * this.value + this.deviation * Math.sqrt(1 - kept * kept) * this.random.normal();
    return this.value;
  }
}
