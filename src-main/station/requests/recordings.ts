import { InputError } from '../../../src-shared/errors';
import { importInto } from '../jobs/import';
import { addSamples } from '../jobs/sample';
import type { Handlers } from './handlers';

export const recordingRequests = {
  startRecording: ({ loop }) => loop.desk.start(),
  stopRecording: ({ loop }) => loop.desk.stop(),
  setTerrain: (station, { terrain }) => station.setTerrain(terrain),

  async answerCorrection({ library, board, catalogue }, { terrain }) {
    const { correction } = board.state;
    if (!correction) throw new InputError('No correction is waiting for an answer');
    if (terrain !== null) {
      const edits = {
        labels: [{ start: 0, end: correction.seconds, terrain }],
        name: `correction on ${terrain}`,
      };
      await catalogue.after(library.recordings.edit(correction.id, { ...edits, excluded: false }));
    }
    if (board.state.correction === correction) board.update({ correction: null });
  },

  async addSamples({ library, jobs, catalogue }) {
    // The same seed again would only add copies.
    const { recordings } = await library.recordings.list();
    const seed = 1 + recordings.filter(({ kind }) => kind === 'sample').length;
    await jobs.run('sample', (job) => catalogue.after(addSamples(library.folder, seed, job)));
  },

  async editRecording({ library, catalogue }, { id, edits }) {
    await catalogue.after(library.recordings.edit(id, edits));
  },

  async relabel({ library, catalogue }, { id, start, end, terrain }) {
    await catalogue.after(library.recordings.relabel(id, { start, end }, terrain));
  },

  async deleteRecording({ library, catalogue, board }, { id }) {
    await catalogue.after(library.recordings.remove(id));
    if (board.state.correction?.id === id) board.update({ correction: null });
  },

  restoreRecording: ({ library, catalogue }, { id }) => catalogue.after(library.recordings.restore(id)),

  async importRecording({ library, uploads, jobs, catalogue }, { uploads: ids, terrain }) {
    const result = await uploads.use(ids, (files) =>
      jobs.run('import', (job) => catalogue.after(importInto(library.folder, files, { terrain }, job))),
    );
    if (!result) throw new Error('The import was cancelled');
    return result;
  },

  openReplay: ({ replayer }, { id }) => replayer.open(id),
  seekReplay: ({ replayer, overlays }, { id, time }) => replayer.seek(id, time, overlays),
  shadowReplay: ({ replayer }, { id, model }) => replayer.shadow(id, model),
} satisfies Partial<Handlers>;
