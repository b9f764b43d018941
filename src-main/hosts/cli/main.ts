import { CommanderError } from 'commander';
import { describeError, InputError } from '../../../src-shared/errors';
import { reportFailure, surviveClosedPipes } from './output';
import { createProgram } from './program';

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;

const program = createProgram();

function fail(error: unknown): void {
  const badInput = error instanceof InputError || error instanceof CommanderError;
  // Commander ends --help and --version by throwing too.
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = badInput ? EXIT_BAD_INPUT : EXIT_FAILED;
  reportFailure(program, describeError(error).replace(/^error: /, ''));
  if (process.env.SUREFOOT_DEBUG) console.error(error);
}

async function run(args: string[]): Promise<void> {
  // Commander's own default command would also swallow a misspelt one.
  const { operands, unknown } = program.parseOptions(args);
  const bare = operands.length === 0 && unknown.length === 0;
  await program.parseAsync(bare ? [...args, 'desktop'] : args, { from: 'user' });
}

surviveClosedPipes();
process.on('uncaughtException', (error) => {
  // A command that can move a robot has a listener of its own, which sends zero before it exits.
  if (process.listenerCount('uncaughtException') > 1) return;
  fail(error);
  process.exit();
});
run(process.argv.slice(2)).catch(fail);
