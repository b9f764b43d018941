import type { Command } from 'commander';
import type { TrialResult } from '../../../trials/summary';
import { fixed, table } from '../format';
import { repeated, seedOption, wholeNumber } from '../options';
import { report } from '../output';
import { withProgress } from '../progress';

interface Options {
  scenario?: string[];
  controller?: string[];
  runs: number;
  seed: number;
}

function resultLines(results: TrialResult[]): string[] {
  const header = [
    'scenario',
    'controller',
    'runs',
    'failures',
    'seconds',
    'inconsistency',
    'jerkiness',
    'cross-track',
    'failed by',
  ];
  const rows = results.map((result) => [
    result.scenario,
    result.controller,
    String(result.runs),
    String(result.failures),
    fixed(result.seconds, 1),
    fixed(result.inconsistency, 2),
    fixed(result.jerkiness, 2),
    fixed(result.crossTrack, 3),
    Object.keys(result.causes).join(', '),
  ]);
  return [...table(header, rows), '', 'Simulated. Means are over the runs that reached the goal.'];
}

async function trial({ scenario, controller, runs, seed }: Options, command: Command): Promise<void> {
  const { runTrials } = await import('../../../trials/trial');
  const results = await withProgress((job) =>
    runTrials({ scenarios: scenario, controllers: controller, runs, seed }, job),
  );
  report(command, { results }, resultLines(results));
}

export function register(program: Command): void {
  program
    .command('trial')
    .description('compare controllers on simulated courses; it trains what it needs')
    .option('--scenario <name>', "repeat it for more than one (default: the paper's 23)", repeated)
    .option('--controller <name>', 'repeat it for more than one (default: all)', repeated)
    .option('--runs <n>', 'for each scenario and controller', wholeNumber(1, 1000), 10)
    .addOption(seedOption().default(1))
    .action(trial);
}
