import { parentPort, workerData } from 'node:worker_threads';
import { DIALECTS } from './bridge/dialect';
import { serveRosbridge } from './bridge/server';
import type { SimulatorOptions } from './launch';
import { LiveRobot } from './live-robot';

const { port, scenario, seed, ros } = workerData as Required<SimulatorOptions>;

// A rejection ends the worker, and reaches `launchSimulator` as its error.
void serveRosbridge(port, () => LiveRobot.start(scenario, seed, DIALECTS[ros])).then((url) =>
  parentPort?.postMessage(url),
);
