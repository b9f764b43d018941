// The simulated Husky with a toy robot's interface, so that one loop drives both.
import { SimulatedRobot } from '../../src-main/simulator/robot';
import { connectSenses } from '../../src-main/trials/senses';
import { flatten } from '../../src-shared/geometry';

export async function simulatedToy(options) {
  const simulator = await SimulatedRobot.create(options);
  const samples = [];
  const sense = await connectSenses({ push: (sample) => samples.push(sample) });
  return {
    simulator,
    command: (behaviour) => simulator.command(behaviour),
    runUntil(time) {
      sense(simulator.step(time - simulator.time));
      return samples.splice(0);
    },
    get time() {
      return simulator.time;
    },
    get pose() {
      return flatten(simulator.truth().pose);
    },
    get velocity() {
      return simulator.truth().velocity;
    },
    get ground() {
      return simulator.truth().terrain;
    },
  };
}
