import { availableParallelism } from 'node:os';
import type { JobOptions } from '../runtime/jobs';
import { Service } from '../runtime/service';
import type { Tasks } from './tasks';

/** Each worker holds a physics engine and a model, and takes seconds to warm up. */
const MOST_WORKERS = 8;
/** Physics makes much short-lived garbage. */
const YOUNG_HEAP_MB = 96;

/** Shares tasks among the cores. */
export class Pool {
  private readonly workers: Service<Tasks>[] = [];
  private readonly size = Math.min(MOST_WORKERS, availableParallelism());

  private constructor(private readonly onProgress: JobOptions['onProgress']) {}

  static async with<T>({ onProgress }: JobOptions, work: (pool: Pool) => Promise<T>): Promise<T> {
    const pool = new Pool(onProgress);
    try {
      return await work(pool);
    } finally {
      await Promise.all(pool.workers.map((worker) => worker.close()));
    }
  }

  /** The results are in the order of `items`. Progress starts again with each stage. */
  async map<Item, Result>(
    stage: string,
    items: readonly Item[],
    work: (worker: Service<Tasks>, item: Item) => Promise<Result>,
  ): Promise<Result[]> {
    while (this.workers.length < Math.min(this.size, items.length))
      this.workers.push(
        new Service('trial', { resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB } }),
      );
    const results: Result[] = [];
    const queue = items.entries();
    let done = 0;
    this.onProgress?.({ stage, done });
    await Promise.all(
      this.workers.map(async (worker) => {
        for (const [index, item] of queue) {
          results[index] = await work(worker, item);
          this.onProgress?.({ stage: `${stage}: ${++done} of ${items.length}`, done: done / items.length });
        }
      }),
    );
    return results;
  }
}
