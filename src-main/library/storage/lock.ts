import { randomUUID } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeFileError, namesIn } from './files';
import { isAbandoned, isStill, OWN_TAG } from './owner';

const RETRY_MS = 25;
/** Work under the lock takes milliseconds; a claim this old belongs to a worker that was cancelled. */
const STALE_MS = 30_000;

/**
 * Lets one read-change-write run at a time, across processes. Each contender leaves a claim and goes ahead
 * only if it sees no other living claim, so a crashed holder's claim can be removed without a race.
 */
export class Lock {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {}

  hold<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.queue.then(async () => {
      const claim = await this.acquire().catch((error: unknown) => {
        throw new Error(`Cannot change the library: ${describeFileError(error)}`);
      });
      return work().finally(() => rm(claim, { force: true }));
    });
    this.queue = turn.catch(() => {});
    return turn;
  }

  private async acquire(): Promise<string> {
    await mkdir(this.folder, { recursive: true });
    const name = `${OWN_TAG}.${randomUUID()}`;
    const claim = join(this.folder, name);
    for (;;) {
      await writeFile(claim, '');
      if (!(await this.hasRival(name))) return claim;
      await rm(claim, { force: true });
      await sleep(Math.random() * RETRY_MS);
    }
  }

  private async hasRival(own: string): Promise<boolean> {
    for (const name of await namesIn(this.folder)) {
      if (name === own) continue;
      const claim = join(this.folder, name);
      if (!(await isAbandoned(claim, name.split('.')[0])) && !(await isStill(claim, STALE_MS))) return true;
      await rm(claim, { force: true });
    }
    return false;
  }
}
