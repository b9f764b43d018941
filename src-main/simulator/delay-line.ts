/** Holds items until their time. Like a socket it keeps their order, even when the delay shrinks. */
export class DelayLine<Item> {
  private readonly waiting: { due: number; item: Item }[] = [];

  push(due: number, item: Item): void {
    this.waiting.push({ due: Math.max(due, this.waiting.at(-1)?.due ?? due), item });
  }

  takeDue(time: number): { due: number; item: Item }[] {
    const firstLater = this.waiting.findIndex(({ due }) => due > time);
    return this.waiting.splice(0, firstLater < 0 ? this.waiting.length : firstLater);
  }
}
