import type { Command } from 'commander';
import type { TerrainScore } from '../../../../src-shared/protocol/models';
import type { ChannelScore } from '../../../learning/response/evaluate';
import { fixed, percent, table } from '../format';
import { nonEmpty, openLibrary } from '../options';
import { report, warn } from '../output';
import { withProgress } from '../progress';

export function register(program: Command): void {
  program
    .command('evaluate')
    .description("score a model on the library's recordings")
    .argument('<model>', 'a model id from `surefoot list`, or a model file', nonEmpty)
    .action(evaluate);
}

async function evaluate(model: string, _options: object, command: Command): Promise<void> {
  const { folder } = await openLibrary(command);
  const { evaluateOnLibrary } = await import('../../../station/jobs/learning');
  const score = await withProgress((job) => evaluateOnLibrary(folder, model, job));
  warn(...score.warnings);
  report(command, score, [
    ...describeTerrain(score.terrain),
    '',
    ...table(
      ['Response', 'Gain', 'RMS before', 'RMS after'],
      [
        responseRow('speed, m/s', score.response.speed),
        responseRow('yaw rate, rad/s', score.response.yawRate),
      ],
    ),
  ]);
}

function describeTerrain({ frames, accuracy, terrains, confusion }: TerrainScore): string[] {
  if (frames === 0) return ['Terrain accuracy: there are no labelled frames to score'];
  const rows = confusion.map((counts, index) => [terrains[index], ...counts.map(String)]);
  return [
    `Terrain accuracy: ${percent(accuracy)} of ${frames} frames`,
    '',
    ...table(['True \\ predicted', ...terrains], rows),
  ];
}

function responseRow(channel: string, score: ChannelScore | null): string[] {
  return [channel, fixed(score?.gain, 2), fixed(score?.rmsBefore, 3), fixed(score?.rmsAfter, 3)];
}
