import { Option, type Command } from 'commander';
import { nonEmpty, openLibrary, profileOption } from '../options';
import { report } from '../output';
import { robotOption, sessionOptions } from '../robot';

interface Options {
  model: string;
  route: string;
  reflection: 'on' | 'off';
  record: boolean;
}

export function register(program: Command): void {
  program
    .command('drive')
    .description('follow a route with no window; exits with 0 only at the goal')
    .addOption(robotOption().makeOptionMandatory())
    .addOption(profileOption())
    .requiredOption('--model <id|file>', 'the model that sets the pace', nonEmpty)
    .requiredOption('--route <file>', 'waypoints as JSON, in the frame of the pose topic', nonEmpty)
    .addOption(new Option('--reflection <on|off>', 'correct for slip').choices(['on', 'off']).default('on'))
    .option('--no-record', 'keep no recording of the run')
    .action(drive);
}

async function drive(options: Options, command: Command): Promise<void> {
  const library = await openLibrary(command);
  const { loadRoute } = await import('../../../library/user-files');
  const { driveRoute } = await import('../../../station/headless/drive');
  const result = await driveRoute({
    model: await library.models.load(options.model),
    route: await loadRoute(options.route),
    reflection: options.reflection === 'on',
    record: options.record,
    ...(await sessionOptions(command, library)),
  });
  const { outcome, message, seconds, inconsistency, jerkiness, crossTrack } = result;
  report(command, result, [
    `${outcome === 'goal' ? 'Arrived' : `Stopped (${outcome})`} after ${seconds.toFixed(1)} s`,
    `Inconsistency ${inconsistency.toFixed(2)}, jerkiness ${jerkiness.toFixed(1)} m/s³, cross-track ${crossTrack.toFixed(3)} m`,
  ]);
  if (outcome !== 'goal') throw new Error(message);
}
