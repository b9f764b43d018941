/** rosbridge's `throttle_rate` and `queue_length`: what comes too soon waits in the queue, or with none is dropped. */
export class Throttle<Item> {
  private readonly queue: Item[] = [];
  private lastSent = -Infinity;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly milliseconds: number,
    private readonly queueLength: number,
    private readonly send: (item: Item) => void,
  ) {}

  push(item: Item): void {
    this.queue.push(item);
    if (!this.timer) this.drain();
    this.queue.splice(0, this.queue.length - this.queueLength);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private drain(): void {
    this.timer = undefined;
    while (this.queue.length > 0) {
      const wait = this.lastSent + this.milliseconds - performance.now();
      if (wait > 0) {
        this.timer = setTimeout(() => this.drain(), wait);
        return;
      }
      this.lastSent = performance.now();
      this.send(this.queue.splice(0, 1)[0]);
    }
  }
}
