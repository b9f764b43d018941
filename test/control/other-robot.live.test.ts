import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cliJson } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { serveToy, toyCsv } from '../support/toy-bridge';
import { LOSS, paceMiss } from '../support/toy-courses';
import { distanceFrom, gentleBends, paceBetween, rms } from '../support/toy-driving';
import { toyLog } from '../support/toy-logs';
import { TOY_ROBOTS, toyProfile, ToyRobot } from '../support/toy-robot';

it('drives another robot from its CSV logs: import, train, drive, and a setback on the way', async () => {
  const build = { ...TOY_ROBOTS.sluggish, imuRate: 100 };
  const folder = scratchFolder();
  const save = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  const surefoot = (...args) => cliJson([...args, '--data', join(folder, 'library')]);
  for (const [seed, ground] of ['tarmac', 'scree'].entries())
    await surefoot('import', save(`${ground}.csv`, toyCsv(toyLog(build, ground, { seed }), ground)));
  const { id } = await surefoot('train');

  const waypoints = gentleBends(17);
  const robot = new ToyRobot(build, ({ x }) => (x > 4 && x < 7 ? 'scree' : 'tarmac'));
  const trace = [];
  const url = await serveToy(robot, () => {
    if (robot.pose.x > 11) Object.assign(robot.setback, LOSS);
    if (robot.velocity.speed > 0.01)
      trace.push({ ...robot.pose, time: robot.time, velocity: robot.velocity });
  });
  const { topics, limits } = toyProfile(build);
  const profile = save('robot.json', JSON.stringify({ topics, limits }));
  const route = save('route.json', JSON.stringify({ waypoints }));
  const run = await surefoot('drive', '--robot', url, '--profile', profile, '--model', id, '--route', route);

  expect(run.outcome).toBe('goal');
  expect(distanceFrom(waypoints.slice(-1), robot.pose)).toBeLessThan(0.3);
  expect(rms(trace.map((pose) => distanceFrom(waypoints, pose)))).toBeLessThan(0.12);
  const miss = (speed, ground) => paceMiss(build, ground, speed);
  expect(miss(paceBetween(trace, 2.5, 4), 'tarmac')).toBeLessThan(0.15);
  expect(miss(paceBetween(trace, 6, 7), 'scree')).toBeLessThan(0.15);
  expect(miss(paceBetween(trace, 9.5, 11), 'tarmac')).toBeLessThan(0.15);
  const setback = trace.find(({ x }) => x > 11).time;
  const recovered = trace.filter(({ time, x }) => time > setback + 3 && x < 15.5);
  expect(recovered.length).toBeGreaterThan(0);
  expect(Math.max(...recovered.map(({ velocity }) => miss(velocity.speed, 'tarmac')))).toBeLessThan(0.1);
});
