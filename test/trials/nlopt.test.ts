import { expect, test } from 'vitest';
import { createOptimiser } from '../../src-main/trials/planning/load-nlopt';

test('NLopt outlasts the searches of a whole report, and leaves no handler on the process', async () => {
  const handlers = process.listenerCount('uncaughtException');
  const start = Array(12).fill(1);
  let evaluations = 0;
  for (let run = 0; run < 50; run++) {
    const { optimiser, free } = await createOptimiser(start.length);
    optimiser.setMaxeval(1);
    optimiser.setMinObjective(() => ++evaluations, 1e-4);
    for (let tick = 0; tick < 1000; tick++) optimiser.optimize(start);
    free();
  }
  expect(evaluations).toBeGreaterThanOrEqual(50_000);
  expect(process.listenerCount('uncaughtException')).toBe(handlers);
});
