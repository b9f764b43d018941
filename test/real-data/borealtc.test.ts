import { expect, it } from 'vitest';
import { Library } from '../../src-main/library/library';
import { FOLDS, importBoreal, pooledAccuracy } from '../support/borealtc';
import { cliJson } from '../support/cli';
import { describeRealData } from '../support/real-data';
import { scratchFolder } from '../support/scratch';

describeRealData('BorealTC', () => {
  it(
    'trains and scores through the command line, with whole runs held out',
    { timeout: 600_000 },
    async () => {
      const data = scratchFolder();
      const runs = await importBoreal(data);
      const { recordings } = await Library.open(data);
      const useOnly = async (wanted) => {
        for (const run of runs) await recordings.edit(run.id, { excluded: !wanted(run) });
      };
      const scores = [];
      for (let fold = 0; fold < FOLDS; fold++) {
        await useOnly((run) => run.fold !== fold);
        const { id } = await cliJson(['train', '--data', data]);
        await useOnly((run) => run.fold === fold);
        const { terrain, warnings } = await cliJson(['evaluate', id, '--data', data]);
        expect(warnings).toEqual([]);
        scores.push(terrain);
      }
      expect(pooledAccuracy(scores)).toBeGreaterThan(0.88);
    },
  );
});
