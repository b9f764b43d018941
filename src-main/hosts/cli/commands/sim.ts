import { Option, type Command } from 'commander';
import { onShutdown } from '../../shutdown';
import { nonEmpty, portOption, seedOption } from '../options';
import { note, report } from '../output';

const ROSBRIDGE_PORT = 9090;

interface SimOptions {
  port: number;
  scenario?: string;
  seed: number;
  ros: '1' | '2';
}

export function register(program: Command): void {
  program
    .command('sim')
    .description('run the simulated robot alone, as a rosbridge server on loopback')
    .addOption(portOption().default(ROSBRIDGE_PORT))
    .option('--scenario <name>', 'the ground to drive on (default: a course of several terrains)', nonEmpty)
    .addOption(seedOption().default(1))
    .addOption(
      new Option('--ros <version>', 'the ROS dialect to speak').choices(['1', '2']).default('1', '1'),
    )
    .action(sim);
}

async function sim({ ros, ...options }: SimOptions, command: Command): Promise<void> {
  const { launchSimulator } = await import('../../../simulator/launch');
  const simulator = await launchSimulator({ ...options, ros: ros === '2' ? 2 : 1 });
  onShutdown(() => simulator.close());
  report(command, { url: simulator.url }, [`The simulated robot is at ${simulator.url}`]);
  note('Press Ctrl-C to stop it.');
  const failure = await simulator.exited;
  if (failure) throw failure;
}
