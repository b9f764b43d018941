import type { RecordingSummary } from '../../src-shared/protocol/recordings';
import { describeError } from '../../src-shared/errors';
import { navigation } from '../shell/navigation.svelte';
import { upload } from '../station/http';
import { teaches } from '../station/library';
import { notices } from '../station/notices.svelte';
import { station } from '../station/station.svelte';

/** Models are numbered in the order in which they entered the library: an id is too long to say aloud. */
export function modelName(id: string): string {
  const index = station.library.models.findIndex((model) => model.id === id);
  return index < 0 ? id : `Model ${index + 1}`;
}

function showModel(id: string): void {
  navigation.model = id;
  navigation.show('models');
}

/** Labelled demonstrations made since the newest model, which a retrain would add. */
export function newDemonstrations(): RecordingSummary[] {
  const { models, recordings } = station.library;
  const newest = models.at(-1);
  return recordings.filter(
    (recording) =>
      newest && recording.created > newest.created && teaches(recording) && recording.labels.length > 0,
  );
}

export async function retrain(deploy: boolean): Promise<void> {
  const model = await station.ask('retrain', { deploy }).catch((error: unknown) => notices.fail(error));
  if (model) navigation.model = model.id;
}

export async function importModel(file: File): Promise<void> {
  try {
    showModel((await station.ask('importModel', { upload: await upload(file) })).id);
  } catch (error) {
    notices.fail(`${file.name} was not imported. ${describeError(error)}`);
  }
}
