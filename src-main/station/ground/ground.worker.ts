import { workerData } from 'node:worker_threads';
import type { Profile } from '../../../src-shared/profile';
import { createDecoder } from '../../link/decoder';
import type { RosMessage } from '../../link/messages';
import { serveCalls } from '../../runtime/service';
import { GroundProcessor, type Views } from './ground-processor';

const profile = workerData as Profile;
const processor = createDecoder(profile).then((decoder) => new GroundProcessor(profile, decoder));

const api = {
  process: async (messages: RosMessage[], views: Views) => (await processor).process(messages, views),
};
export type GroundApi = typeof api;

serveCalls(api);
