import type { Command } from 'commander';
import { openLibrary, positiveNumber, profileOption, terrainOption } from '../options';
import { note, report } from '../output';
import { robotOption, sessionOptions } from '../robot';

export function register(program: Command): void {
  program
    .command('record')
    .description("record while someone drives with the robot's own joystick; sends nothing")
    .addOption(robotOption().makeOptionMandatory())
    .addOption(profileOption())
    .addOption(terrainOption())
    .option('--seconds <n>', 'stop after this long (default: at Ctrl-C)', positiveNumber)
    .action(record);
}

async function record(options: { terrain?: string; seconds?: number }, command: Command): Promise<void> {
  const { terrainNameSchema } = await import('../../../../src-shared/settings');
  const { validate } = await import('../../../../src-shared/validate');
  const terrain = validate(terrainNameSchema.nullable(), options.terrain ?? null, '--terrain');
  const library = await openLibrary(command);
  const { recordRobot } = await import('../../../station/headless/record');
  const { recording, failure } = await recordRobot({
    ...(await sessionOptions(command, library)),
    terrain,
    seconds: options.seconds,
    started: () => note('Recording. Ctrl-C ends it.'),
  });
  const { id, file, seconds, modalities } = recording;
  report(command, { id, file, seconds, modalities }, [`Recorded ${seconds.toFixed(1)} s as ${id}`, file]);
  if (failure) throw new Error(failure);
}
