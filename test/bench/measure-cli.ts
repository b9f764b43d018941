import { spawnSync } from 'node:child_process';
import { packagePath } from '../../src-main/runtime/paths';

const REPORT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));`;

/** Runs one whole `surefoot` command: its JSON, and what it cost. */
export function measureCli(...args) {
  const start = performance.now();
  const command = ['--import', REPORT_USAGE, packagePath('bin/surefoot.js'), ...args, '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`surefoot ${args[0]} failed: ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1));
  const cpu = (userCPUTime + systemCPUTime) / 1e6;
  const cost = `${seconds.toFixed(1)} s (${cpu.toFixed(1)} s of CPU), ${Math.round(maxRSS / 1024)} MB`;
  return { json: JSON.parse(stdout), seconds, cpu, cost };
}
