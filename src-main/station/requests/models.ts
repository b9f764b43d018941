import { trainOnLibrary } from '../jobs/learning';
import type { Handlers } from './handlers';

export const modelRequests = {
  retrain: ({ library, jobs, catalogue, deployment, board, headStart }, { deploy }) =>
    jobs.run('train', async (job) => {
      board.update({ offer: null });
      await headStart.abandon();
      const model = await catalogue.after(trainOnLibrary(library.folder, {}, job));
      if (!deploy) return model;
      job.onProgress?.({ stage: 'Checking the new model', done: 1, objective: model.report.objective });
      await deployment.deployIfNoWorse(model, job);
      return model;
    }),

  cancelJob: ({ jobs }) => jobs.cancel(),
  compare: ({ deployment }, { id }) => deployment.compare(id),
  deploy: ({ deployment }, { id }) => deployment.deploy(id),
  dismissOffer: ({ board }) => board.update({ offer: null }),
  rollBack: ({ deployment }) => deployment.rollBack(),
  setShadow: ({ deployment }, { id }) => deployment.setShadow(id),

  importModel: ({ library, uploads, catalogue }, { upload }) =>
    uploads.use([upload], ([file]) => catalogue.after(library.models.importFile(file))),
} satisfies Partial<Handlers>;
