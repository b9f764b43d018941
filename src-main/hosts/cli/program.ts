import { Command } from 'commander';
import { description, version } from '../../../package.json';
import { nonEmpty } from './options';

/** In the order of --help. A command imports its heavy modules only when it runs. */
const COMMANDS: { register(program: Command): void }[] = [];

export function createProgram(): Command {
  const program = new Command('surefoot')
    .description(`${description}.`)
    .version(version)
    .option('--data <dir>', 'the library folder (default: the per-user data folder)', nonEmpty)
    .option('--json', 'print one JSON document on standard output')
    .configureHelp({ showGlobalOptions: true })
    // main.ts prints every failure, so that each is one line and has its exit code.
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  for (const command of COMMANDS) command.register(program);
  return program;
}
