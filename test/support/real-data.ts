import { existsSync } from 'node:fs';
import { describe, it } from 'vitest';
import { realData } from './real-data-folder';

export { realData };

const folder = realData();

/** `describe` for tests that read the public data sets: skipped aloud without them, failed in CI. */
export function describeRealData(name, body) {
  if (existsSync(folder)) return describe(name, body);
  const reason = `${name}: no real data at ${folder} (set SUREFOOT_TEST_DATA)`;
  if (process.env.CI === 'true') {
    return it(name, () => {
      throw new Error(reason);
    });
  }
  console.warn(`Skipped ${reason}`);
  return it.skip(reason);
}
