import { InvalidArgumentError, type Command } from 'commander';
import { fixed } from '../format';
import { chosenProfile, openLibrary, profileOption, repeated, terrainOption } from '../options';
import { report, warn } from '../output';
import { withProgress } from '../progress';

type RoleMap = Record<string, string>;

export function register(program: Command): void {
  program
    .command('import')
    .description('make one recording from files that share a clock')
    .argument('<file...>', '.bag, .mcap, .db3 or .csv files, or a ROS 2 bag folder', repeated)
    .addOption(terrainOption())
    .addOption(profileOption())
    .option('--map <role=name>', 'the column or topic that has a role; give it once for each', addRole)
    .action(importFiles);
}

function addRole(text: string, earlier: RoleMap = {}): RoleMap {
  const [role, ...rest] = text.split('=').map((part) => part.trim());
  const name = rest.join('=');
  if (!role || !name)
    throw new InvalidArgumentError('Expected ROLE=NAME, as in cmd_v=throttle or pose=/odom.');
  if (Object.hasOwn(earlier, role) && earlier[role] !== name)
    throw new InvalidArgumentError(`${role} is already mapped to ${earlier[role]}.`);
  return { ...earlier, [role]: name };
}

async function importFiles(
  files: string[],
  { terrain, map }: { terrain?: string; map?: RoleMap },
  command: Command,
): Promise<void> {
  const library = await openLibrary(command);
  const profile = await chosenProfile(command, library);
  const { importInto } = await import('../../../station/jobs/import');
  const result = await withProgress((job) =>
    importInto(library.folder, files, { terrain, profile, map }, job),
  );
  warn(...result.warnings);
  report(command, result, [
    `Imported ${result.id}: ${fixed(result.seconds, 1)} s with ${result.modalities.join(', ') || 'a pose alone'}`,
  ]);
}
