import { workerData } from 'node:worker_threads';
import { Library } from '../../library/library';
import { loadTable } from '../../library/tables';
import { serveCalls } from '../../runtime/service';
import type { Overlays } from '../ground/camera-view';
import { Playhead } from './playhead';
import { shadowOver } from './shadow';
import { timeline } from './timeline';
import { trackAsRoute } from './track';

const openLibrary = (): Promise<Library> => Library.open(workerData as string);

let current: { id: string; playhead: Playhead } | null = null;

async function playheadOf(id: string): Promise<Playhead> {
  if (current?.id === id) return current.playhead;
  const { file } = await (await openLibrary()).recordings.get(id);
  const previous = current;
  current = { id, playhead: await Playhead.open(file) };
  await previous?.playhead.close();
  return current.playhead;
}

const api = {
  open: async (id: string) => timeline(id, await loadTable(await openLibrary(), id)),
  seek: async (id: string, time: number, overlays: Overlays) => (await playheadOf(id)).seek(time, overlays),
  async shadow(id: string, modelId: string) {
    const library = await openLibrary();
    const { model } = await library.models.get(modelId);
    return shadowOver(await loadTable(library, id), model, modelId);
  },
  async track(id: string) {
    const library = await openLibrary();
    const { trim } = await library.recordings.get(id);
    return trackAsRoute(await loadTable(library, id), trim);
  },
};
export type ReplayApi = typeof api;

serveCalls(api);
