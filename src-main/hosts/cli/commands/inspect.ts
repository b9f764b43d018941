import type { Command } from 'commander';
import { fixed, table } from '../format';
import { nonEmpty } from '../options';
import { report, warn } from '../output';

export function register(program: Command): void {
  program
    .command('inspect')
    .description('show what a bag, MCAP or CSV file holds')
    .argument('<file>', 'a .bag, .mcap, .db3 or .csv file, or a ROS 2 bag folder', nonEmpty)
    .action(inspect);
}

async function inspect(file: string, _options: object, command: Command): Promise<void> {
  const { inspectFile } = await import('../../../library/import/inspect');
  const found = await inspectFile(file);
  const rows = found.topics.map(({ name, type, count }) => [
    name,
    type,
    String(count),
    fixed(count > 1 && found.seconds > 0 ? count / found.seconds : null, 1),
  ]);
  const header = found.format === 'csv' ? ['Column', 'Role', 'Values'] : ['Topic', 'Type', 'Messages'];
  warn(...found.warnings);
  report(command, found, [
    `${file}: ${found.format}, ${fixed(found.seconds, 1)} s`,
    '',
    ...table([...header, 'Hz'], rows),
  ]);
}
