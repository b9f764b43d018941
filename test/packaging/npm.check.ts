import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { expectWorking, sh } from './installed';

it('the tarball installs to a working surefoot', async () => {
  const folder = scratchFolder();
  const [{ filename }] = JSON.parse(await sh('npm', ['pack', '--json', '--pack-destination', folder], ROOT));
  writeFileSync(join(folder, 'package.json'), '{}');
  await sh('npm', ['install', '--no-audit', '--no-fund', `./${filename}`], folder);

  for (const file of ['electron/package.json', 'surefoot/LICENSE', 'surefoot/dist/notices/window.txt'])
    expect(existsSync(join(folder, 'node_modules', file)), file).toBe(true);
  await expectWorking(join(folder, 'node_modules/.bin/surefoot'));
});

it.each([
  ['station', ['roslib', 'ws', '@dimforge/rapier3d-deterministic-compat']],
  ['window', ['svelte', 'three', '@fontsource-variable/inter']],
])("the %s's notices name what it bundles", (part, names) => {
  const notices = readFileSync(join(ROOT, `dist/notices/${part}.txt`), 'utf8');
  for (const name of names) expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
});

it('the lockfile names no registry', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
