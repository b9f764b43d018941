import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { ROUTES } from '../../src-shared/protocol/requests';

export async function waitFor(condition, what = String(condition), seconds = 30) {
  const deadline = performance.now() + seconds * 1000;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await sleep(10);
  }
}

export function routeUrl(stationUrl, route) {
  const url = new URL(stationUrl);
  url.pathname = route;
  return url;
}

/** A window without a page: it speaks the station's protocol, and keeps up the heartbeat. */
export class WindowClient {
  /** The newest event of each name. */
  latest: Record<string, ReturnType<typeof JSON.parse>> = {};
  notices = [];
  onEvent = null;
  input = { deadman: false, speed: 0, yawRate: 0, focused: true, gamepads: 0 };
  hung = false;
  socket;
  #waiting = new Map();
  #requests = 0;

  static async open(stationUrl) {
    const client = new WindowClient(stationUrl);
    await once(client.socket, 'open');
    await waitFor(() => client.latest.live, 'the first live state');
    client.set({});
    return client;
  }

  constructor(stationUrl) {
    this.socket = new WebSocket(routeUrl(stationUrl, ROUTES.socket).href.replace('http', 'ws'));
    this.socket.on('message', (data) => this.#receive(JSON.parse(data)));
    const heartbeat = setInterval(() => this.set({}), 50);
    this.socket.on('close', () => {
      clearInterval(heartbeat);
      for (const { reject } of this.#waiting.values()) reject(new Error('The socket closed'));
    });
  }

  get live() {
    return this.latest.live;
  }

  get state() {
    return this.latest.station;
  }

  set(input) {
    Object.assign(this.input, input);
    if (this.hung || this.socket.readyState !== WebSocket.OPEN) return;
    this.socket.send(
      JSON.stringify({ request: 'input', args: { ...this.input, seen: this.live?.time ?? 0 } }),
    );
  }

  ask(request, args = {}) {
    const id = ++this.#requests;
    this.socket.send(JSON.stringify({ id, request, args }));
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  inMode(mode, seconds = 30) {
    return waitFor(() => this.live.mode === mode, `mode ${mode}`, seconds).catch((error) => {
      throw new Error(`${error.message}: it is ${this.live.mode}, ${this.live.cause?.message}`);
    });
  }

  /** Resolves once the link is up and a pose has come. */
  ready() {
    return waitFor(() => this.latest.link?.state === 'up' && this.live.pose, 'the robot');
  }

  async teleoperate(stick = { speed: 0.8, yawRate: 0 }) {
    this.set({ deadman: false });
    await this.ask('arm');
    this.set({ ...stick, deadman: true });
    await this.inMode('teleop');
  }

  letGo() {
    this.set({ deadman: false, speed: 0, yawRate: 0 });
  }

  close() {
    this.socket.terminate();
  }

  #receive(message) {
    if (message.event === 'notice') this.notices.push(message.data);
    else if (message.event) this.latest[message.event] = message.data;
    if (message.event) return this.onEvent?.(message);
    const { resolve, reject } = this.#waiting.get(message.reply);
    this.#waiting.delete(message.reply);
    if ('error' in message) reject(new Error(message.error));
    else resolve(message.result);
  }
}
