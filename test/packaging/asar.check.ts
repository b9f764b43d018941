// electron-builder runs on a placeholder for Electron, so this tests packaging and not launching.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractAll } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { SENTINEL } from '@electron/fuses/dist/constants';
import { beforeAll, expect, it } from 'vitest';
import { ROOT } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { expectStation, expectWorking, sh } from './installed';

const [placeholder, release, app] = [scratchFolder(), scratchFolder(), scratchFolder()];
const packed = join(release, 'linux-unpacked');

beforeAll(async () => {
  // All that fuses need of a binary: the marker, a version, a count, and the fuses as Electron sets them.
  writeFileSync(join(placeholder, 'electron'), `${SENTINEL}\x01\x08${'10110001'}`, { mode: 0o755 });
  mkdirSync(join(placeholder, 'resources'));
  const settings = [`-c.electronDist=${placeholder}`, `-c.directories.output=${release}`];
  await sh('npm', ['run', 'installers', '--', '--dir', '--linux', '--x64', ...settings], ROOT);
  extractAll(join(packed, 'resources/app.asar'), app);
});

it('holds the build and no source', () => {
  expect(readdirSync(app).sort()).toEqual(['LICENSE', 'dist', 'node_modules', 'package.json', 'resources']);
  expect(readdirSync(join(app, 'node_modules'))).not.toContain('electron');
});

it('has its fuses hardened', async () => {
  const wire = await getCurrentFuseWire(join(packed, 'surefoot-desktop'));
  const isOn = ([, state]) => state === '1'.charCodeAt(0);
  expect(
    Object.entries(wire)
      .filter(isOn)
      .map(([fuse]) => FuseV1Options[fuse]),
  ).toEqual(['EnableCookieEncryption', 'EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar']);
});

it('runs every worker from those files alone', () => expectWorking(join(app, 'dist/cli.cjs')));

it("runs the desktop entry and its station, with a fake of Electron's API", async () => {
  const fake = JSON.stringify(join(ROOT, 'test/support/fake-electron.cjs'));
  const options = `{ appData: ${JSON.stringify(scratchFolder())}, onLoad: console.log, onExit: process.exit }`;
  writeFileSync(
    join(app, 'node_modules/electron.js'),
    `module.exports = require(${fake}).fakeElectron(${options});`,
  );
  await expectStation([], { entry: app });
});
