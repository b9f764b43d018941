// The one test that needs Electron's binary. `npx --no install-electron` fetches it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../support/cli';
import { scratchFolder } from '../../support/scratch';

/** Read from the package's files, because importing it would start a download. */
function electronBinary() {
  const folder = join(ROOT, 'node_modules/electron');
  if (!existsSync(join(folder, 'path.txt'))) return null;
  return join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
}

function obstacle() {
  if (!electronBinary()) return "Electron's binary is not installed";
  if (process.platform === 'linux' && !process.env.DISPLAY) return 'there is no display';
  return process.getuid?.() === 0 ? "Electron's sandbox does not start as root" : null;
}

it('the desktop app opens on the simulated robot, locked down, and quits cleanly', async ({ skip }) => {
  if (obstacle() && !process.env.SUREFOOT_REQUIRE_ELECTRON) {
    console.warn(`Skipping the launch of the desktop app: ${obstacle()}.`);
    skip(obstacle());
  }
  expect(obstacle()).toBeNull();

  const app = await _electron.launch({
    executablePath: electronBinary(),
    args: [ROOT, `--data=${scratchFolder()}`],
    chromiumSandbox: true,
  });
  const child = app.process();
  onTestFinished(() => void child.kill('SIGKILL'));
  const page = await app.firstWindow();
  // The simulator runs in a worker, on WebAssembly, so this needs both.
  await page.getByRole('button', { name: /^Arm/ }).click();
  await page.getByRole('button', { name: /^Disarm/ }).waitFor();

  expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined']);
  expect(await page.evaluate('window.open("/") === null')).toBe(true);
  expect(await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(1);

  await app.close();
  await expect.poll(() => child.exitCode, { timeout: 20_000 }).toBe(0);
});
