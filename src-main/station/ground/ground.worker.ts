import { workerData } from 'node:worker_threads';
import type { Profile } from '../../../src-shared/profile';
import { createDecoder } from '../../link/decoder';
import { serveCalls } from '../../runtime/service';
import { GroundProcessor } from './ground-processor';

const profile = workerData as Profile;
const processor = createDecoder(profile).then((decoder) => new GroundProcessor(profile, decoder));

const api = {
  process: async (...args: Parameters<GroundProcessor['process']>) => (await processor).process(...args),
};
export type GroundApi = typeof api;

serveCalls(api);
