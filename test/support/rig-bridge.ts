// The paper's rig behind rosbridge, at its real rates. Frames are encoded once, so that serving them costs little.
import { encode } from 'cborg';
import { now } from '../../src-main/runtime/clock';
import { MockBridge } from './mock-bridge';
import { RIG_TYPES, rigCloud, rigImage, rigImu } from './paper-rig';

/** Stands in for each half of a stamp, until it is overwritten. */
const MARKER = 0xabcdef01;

/** Returns a function that gives the next of the messages, stamped now. */
function stampedFrames(topic, frame_id, messages) {
  const header = { stamp: { secs: MARKER, nsecs: MARKER }, frame_id };
  const frames = messages.map((msg) =>
    Buffer.from(encode({ op: 'publish', topic, msg: { header, ...msg } })),
  );
  const marker = Buffer.from(MARKER.toString(16), 'hex');
  const secsAt = frames.map((frame) => frame.lastIndexOf(marker, frame.lastIndexOf(marker) - 1));
  const nsecsAt = frames.map((frame) => frame.lastIndexOf(marker));
  let sent = 0;
  return () => {
    const [index, time] = [sent++ % frames.length, now()];
    frames[index].writeUInt32BE(Math.floor(time), secsAt[index]);
    frames[index].writeUInt32BE(Math.floor((time % 1) * 1e9), nsecsAt[index]);
    return frames[index];
  };
}

/** Unlike setInterval, it does not lose time on each call. */
function atRate(hertz, work) {
  let [due, timer] = [now(), null];
  const next = () => {
    due = Math.max(now(), due + 1 / hertz);
    timer = setTimeout(() => (work(), next()), 1000 * (due - now()));
  };
  next();
  return () => clearTimeout(timer);
}

export async function startRig() {
  const seeds = [1, 2, 3, 4];
  const image = stampedFrames(
    '/camera',
    'camera',
    seeds.map((seed) => rigImage(seed)),
  );
  const cloud = stampedFrames(
    '/points',
    'lidar',
    seeds.map((seed) => rigCloud(seed)),
  );
  const bridge = await MockBridge.start({ topics: RIG_TYPES });
  bridge.imuMode = 'silent';
  const stops = [
    atRate(15, () => bridge.sendRaw('/camera', image())),
    atRate(10, () => bridge.sendRaw('/points', cloud())),
    atRate(100, () => {
      const { speed = 0, yawRate = 0 } = bridge.commands.at(-1) ?? {};
      bridge.publish('/imu/data', { header: bridge.header('base_link'), ...rigImu(now(), speed, yawRate) });
    }),
  ];
  return { bridge, close: () => (stops.forEach((stop) => stop()), bridge.close()) };
}
