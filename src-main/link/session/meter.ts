const WINDOW_SECONDS = 2;
const BUCKET_SECONDS = 0.25;

/** How much of something comes in a second, lately. */
export class Meter {
  private readonly buckets: { start: number; amount: number }[] = [];

  add(amount: number, time: number): void {
    const newest = this.buckets.at(-1);
    if (newest && time - newest.start < BUCKET_SECONDS) newest.amount += amount;
    else this.buckets.push({ start: time, amount });
    while (time - this.buckets[0].start > WINDOW_SECONDS) this.buckets.shift();
  }

  perSecond(time: number): number {
    const recent = this.buckets.filter(({ start }) => time - start <= WINDOW_SECONDS);
    if (recent.length === 0) return 0;
    // A steady stream is measured from its oldest bucket, and a lone message over the whole window.
    const span = recent.length > 1 ? time - recent[0].start : WINDOW_SECONDS;
    return recent.reduce((sum, { amount }) => sum + amount, 0) / span;
  }
}
