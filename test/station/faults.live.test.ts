import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { now } from '../../src-main/runtime/clock';
import { MOCK_PROFILE } from '../support/mock-bridge';
import { waitFor, WindowClient } from '../support/window-client';
import { expectRest, field, moves, openStation, startAutonomy, startTeleop, underWay } from './harness';
import { ROBOT_FAULTS } from './robot-faults';

async function expectCause({ window, log }, code) {
  await waitFor(() => window.live.cause, 'a cause');
  expect(window.live.cause.code).toMatch(code);
  await waitFor(() => log().includes(window.live.cause.message), 'the cause in the log');
}

async function expectStillness(bridge, seconds = 0.6) {
  const from = now();
  await sleep(1000 * seconds);
  expect(bridge.commands.filter((command) => command.time > from && moves(command))).toEqual([]);
}

test.for(ROBOT_FAULTS)('autonomy comes to rest when $name', async ({ strike, code, ...rest }) => {
  const rig = await openStation(await field());
  await startAutonomy(rig);
  const time = now();
  await strike(rig);
  await expectRest(rig.bridge, time, rest);
  await expectCause(rig, code);
});

const WINDOW_FAULTS = [
  { name: 'hangs', strike: (window) => (window.hung = true), code: /input-stale|window-silent/ },
  { name: 'closes', strike: (window) => window.close(), code: 'window-closed' },
  { name: 'loses focus', strike: (window) => window.set({ focused: false }), code: 'focus-lost' },
  { name: 'loses its gamepad', strike: (window) => window.set({ gamepads: 0 }), code: 'gamepad-lost' },
  // Its input still comes on time, but answers an old picture.
  { name: 'hears nothing', strike: (window) => window.socket.pause(), code: /input-stale|window-silent/ },
];

describe.for([
  ['teleoperation', startTeleop],
  ['autonomy', startAutonomy],
])('%s', ([, start]) => {
  test.for(WINDOW_FAULTS)('comes to rest when the window $name', async ({ strike, code, name }) => {
    const rig = await openStation(await field());
    const watcher = await WindowClient.open(rig.server.url);
    rig.window.set({ gamepads: 1 });
    await start(rig);
    const time = now();
    strike(rig.window);
    // A healthy window's picture may be 150 ms old, and the wait starts after that.
    await expectRest(rig.bridge, time, { seconds: name === 'hears nothing' ? 0.75 : 0.6 });
    await expectCause({ ...rig, window: watcher }, code);
  });
});

test('after a bridge restart nothing moves, and nothing old is sent, until the operator arms again', async () => {
  const rig = await openStation(await field());
  const { window, bridge } = rig;
  await startTeleop(rig);
  await bridge.close();
  await window.inMode('disarmed');
  await expect(window.ask('arm')).rejects.toThrow(/not connected/);
  bridge.commands.length = 0;
  await bridge.listen();
  await waitFor(() => rig.station.loop.robot.status().state === 'up');
  await sleep(600);
  expect(bridge.commands).toEqual([]);

  // The deadman has been held all along, which is no decision to drive.
  await window.ask('arm');
  await expectStillness(bridge);
  await startTeleop(rig);
});

test('a window that comes back from a hang with the deadman held does not drive', async () => {
  const rig = await openStation(await field());
  await startTeleop(rig);
  rig.window.hung = true;
  await rig.window.inMode('armed');
  rig.window.hung = false;
  await expectStillness(rig.bridge);
});

test('a crash of the image worker ends the run, and the worker comes back', async () => {
  const profile = { ...MOCK_PROFILE, topics: { ...MOCK_PROFILE.topics, camera: '/image' } };
  const rig = await openStation(
    await field({ bridge: { topics: { '/image': 'sensor_msgs/Image' } } }),
    profile,
  );
  const { bridge, window, station } = rig;
  const image = {
    width: 160,
    height: 120,
    step: 480,
    encoding: 'rgb8',
    data: new Uint8Array(57_600).fill(90),
  };
  const camera = setInterval(
    () => bridge.publish('/image', { header: bridge.header('camera'), ...image }),
    70,
  );
  onTestFinished(() => clearInterval(camera));
  await waitFor(() => window.latest.camera, 'an image');
  await startAutonomy(rig);
  const time = now();
  await station.loop.robot.ground.worker.worker.terminate();
  await expectRest(bridge, time);
  await expectCause(rig, 'worker-crash');
  window.latest.camera = null;
  await waitFor(() => window.latest.camera, 'an image from the new worker');
  expect(window.live.mode).toBe('armed');
});

test('a station that was held up does not carry on', async () => {
  const rig = await openStation(await field());
  await startAutonomy(rig);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200);
  await expectRest(rig.bridge, now());
  await expectCause(rig, /stalled|window-silent/);
});

test('moderate delay, jitter and a burst of junk do not end a run', async () => {
  const rig = await openStation(await field());
  await startAutonomy(rig);
  rig.proxy.delay(0.08, 0.04);
  rig.proxy.junk();
  await sleep(1500);
  await underWay(rig.bridge);
  expect(rig.window.live).toMatchObject({ mode: 'autonomy', cause: null });
});

test("the robot's emergency stop latches, and cannot be released from the window", async () => {
  const rig = await openStation(await field());
  const { window, bridge } = rig;
  await startAutonomy(rig);
  bridge.setEstop(true);
  await window.inMode('stopped');
  await expect(window.ask('release')).rejects.toThrow(/emergency stop/);
  bridge.setEstop(false);
  await expectStillness(bridge);
  expect(window.live.mode).toBe('stopped');
  await window.ask('release');
  await window.inMode('disarmed');
});
