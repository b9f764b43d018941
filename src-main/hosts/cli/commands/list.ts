import type { Command } from 'commander';
import { modelTable, recordingTable } from '../listings';
import { openLibrary } from '../options';
import { report, warn } from '../output';

export function register(program: Command): void {
  program.command('list').description("list the library's recordings and models").action(list);
}

async function list(_options: object, command: Command): Promise<void> {
  const library = await openLibrary(command);
  const { recordings, problems } = await library.recordings.list();
  const { models, problems: modelProblems } = await library.models.list();
  const deployed = (await library.models.deployment()).current;
  const warnings = [...problems, ...modelProblems];
  warn(...warnings);
  report(command, { folder: library.folder, recordings, models, deployed, warnings }, [
    `Library: ${library.folder}`,
    '',
    ...(recordings.length > 0
      ? recordingTable(recordings)
      : ['No recordings yet. Add some with `surefoot record`, `surefoot import` or `surefoot sample`.']),
    '',
    ...(models.length > 0
      ? modelTable(models, deployed)
      : ['No models yet. Make one with `surefoot train`.']),
  ]);
}
