import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

it('refuses every excess by name, in a process with a 200 MB heap', async () => {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, 'excess.ts')],
    bundle: true,
    platform: 'node',
    external: ['@cornerstonejs/*'],
    write: false,
  });
  const output = execFileSync(process.execPath, ['--max-old-space-size=200', '-'], {
    input: outputFiles[0].text,
    cwd: import.meta.dirname,
  });
  const { refusals, megabytes } = JSON.parse(output);
  const saying = (text) => expect.stringContaining(text);
  expect(refusals).toEqual({
    deepJson: saying('nested more than 32 deep'),
    manyObjects: saying('more than 300000 objects'),
    manyNumbers: saying('more than 4000000 values'),
    manyNaNs: saying('more than 4000000 values'),
    deepCbor: saying('nested more than 32 deep'),
    longCbor: saying('more than 100000 values'),
    largeFragments: saying('more than 64 MB'),
    manyFragments: saying('more than 100000 fragments'),
    vastImage: saying('100000×100000, and the limit is'),
    vastJpeg: saying('60000×60000, and the limit is'),
    pngBomb: saying('PNG is damaged'),
    vastCloud: saying('1000000000 points, and the limit is'),
    manyFrames: saying('more than 2000 frames'),
  });
  expect(megabytes).toBeLessThan(700);
});
