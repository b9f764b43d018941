import { describeError } from '../../../src-shared/errors';

/** Enough to keep the disk busy, and far below the limit on open files. */
const AT_ONCE = 16;

/** Reads every item, in order. One that fails becomes a problem and hides no other. */
export async function readEach<T>(
  ids: string[],
  read: (id: string) => Promise<T>,
): Promise<{ items: T[]; problems: string[] }> {
  const items: T[] = [];
  const problems: string[] = [];
  for (let from = 0; from < ids.length; from += AT_ONCE) {
    for (const result of await Promise.allSettled(ids.slice(from, from + AT_ONCE).map(read))) {
      if (result.status === 'fulfilled') items.push(result.value);
      else problems.push(describeError(result.reason));
    }
  }
  return { items, problems };
}
