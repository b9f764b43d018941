import type { ModelSummary } from '../../../src-shared/protocol/models';
import type { RecordingSummary } from '../../../src-shared/protocol/recordings';
import { fixed, percent, table } from './format';

export function recordingTable(recordings: RecordingSummary[]): string[] {
  const rows = recordings.map(({ id, name, kind, seconds, labels, excluded, recovered }) => [
    id,
    fixed(seconds, 1),
    [kind, excluded && 'excluded', recovered && 'recovered'].filter(Boolean).join(', '),
    [...new Set(labels.map(({ terrain }) => terrain))].join(', ') || '(unlabelled)',
    name,
  ]);
  return table(['Recording', 'Seconds', 'Kind', 'Terrains', 'Name'], rows);
}

export function modelTable(models: ModelSummary[], deployed: string | null): string[] {
  const rows = models.map(({ id, report }) => [
    id,
    percent(report.heldOut?.accuracy),
    report.terrains.map(({ name }) => name).join(', '),
    id === deployed ? 'deployed' : '',
  ]);
  return table(['Model', 'Held out', 'Terrains', ''], rows);
}
