import type { Command } from 'commander';
import { recordingTable } from '../listings';
import { openLibrary, seedOption } from '../options';
import { report } from '../output';
import { withProgress } from '../progress';

export function register(program: Command): void {
  program
    .command('sample')
    .description('add scripted demonstrations from the simulator to the library')
    .addOption(seedOption().default(1))
    .action(sample);
}

async function sample({ seed }: { seed: number }, command: Command): Promise<void> {
  const { folder } = await openLibrary(command);
  const { addSamples } = await import('../../../station/jobs/sample');
  const recordings = await withProgress((job) => addSamples(folder, seed, job));
  report(command, { recordings }, recordingTable(recordings));
}
