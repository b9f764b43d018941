// Free of vitest, so that benchmarks can use it. Both run from the project's root.
import { resolve } from 'node:path';

export const realData = (...path) => resolve(process.env.SUREFOOT_TEST_DATA ?? '../shared/data', ...path);
