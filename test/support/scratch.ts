import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const made = [];
afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })));

/** An empty folder that is removed when the test file ends. */
export function scratchFolder() {
  made.push(mkdtempSync(join(tmpdir(), 'surefoot-')));
  return made.at(-1);
}
