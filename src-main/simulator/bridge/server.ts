import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { Session, type Ros } from './session';

const LOOPBACK = '127.0.0.1';
/** The real bridge's own limit on a message. */
const MAX_MESSAGE_BYTES = 10_000_000;

/** Serves rosbridge's protocol on loopback for as long as the thread lives, and returns the URL. */
export async function serveRosbridge(ros: Ros, port: number): Promise<string> {
  const server = new WebSocketServer({
    host: LOOPBACK,
    port,
    maxPayload: MAX_MESSAGE_BYTES,
    autoPong: false,
  });
  server.on('connection', (socket) => new Session(socket, ros));
  try {
    await once(server, 'listening');
  } catch (cause) {
    const inUse = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw inUse ? new Error(`The simulator cannot listen on port ${port}: it is in use`, { cause }) : cause;
  }
  return `ws://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}
