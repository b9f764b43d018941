import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { AbstractTransport, type RosbridgeMessage } from 'roslib';
import { WebSocket } from 'ws';
import { describeError } from '../../../src-shared/errors';
import { now } from '../../runtime/clock';
import { describeSocketError } from '../address';
import type { Fields } from '../decode/fields';
import { MAX_MESSAGE_BYTES, MEGABYTE } from '../limits';
import { FrameReader } from './frames';

export const CALL_ID = 'call_service:';
const MAX_BACKLOG_BYTES = 4096;
const MAX_PINGS_KEPT = 1000;

/** roslib emits topics and ids as event names, so a frame could otherwise pose as its `close` or `error`. */
function isExpected({ op, topic, id }: Fields): boolean {
  if (op === 'publish') return typeof topic === 'string' && topic.startsWith('/');
  return op === 'service_response' && typeof id === 'string' && id.startsWith(CALL_ID);
}

/** A socket for roslib that mends frames, bounds them, and shows what the network is doing. */
export class Transport extends AbstractTransport {
  /** Why it closed. */
  cause = 'the bridge closed the connection';
  /** Rosbridge messages so far. */
  messages = 0;
  /** The last round trip, in seconds. */
  latency: number | null = null;
  readonly frames = new FrameReader();

  private readonly socket: WebSocket;
  private tcp: Socket | null = null;
  /** When each unanswered ping left, by its number. */
  private readonly pings = new Map<number, number>();
  private pinged = 0;

  constructor(
    url: string,
    private readonly onRefused: (reason: string) => void,
  ) {
    super();
    const options = { maxPayload: MAX_MESSAGE_BYTES, perMessageDeflate: false, skipUTF8Validation: true };
    this.socket = new WebSocket(url, options)
      .on('upgrade', (response) => (this.tcp = response.socket))
      .on('open', () => this.emit('open', null))
      .on('message', (frame, isBinary) => this.receive(frame as Buffer, isBinary))
      .on('pong', (data) => this.answered(Number(data.toString())))
      .on('error', (error) => this.fail(error))
      .on('close', () => this.emit('close', null));
  }

  /** Counts the part of a large message that has come so far. */
  get bytesRead(): number {
    return this.tcp?.bytesRead ?? 0;
  }

  /** Zero for a peer that has never answered one. */
  get unansweredPings(): number {
    return this.latency === null ? 0 : this.pings.size;
  }

  get isBackedUp(): boolean {
    return this.socket.bufferedAmount > MAX_BACKLOG_BYTES;
  }

  ping(): void {
    if (!this.isOpen() || this.pings.size >= MAX_PINGS_KEPT) return;
    this.pings.set(++this.pinged, now());
    this.socket.ping(String(this.pinged));
  }

  send(message: RosbridgeMessage): void {
    if (this.isOpen()) this.socket.send(JSON.stringify(message));
  }

  close(): void {
    this.socket.close();
  }

  /** A reset also discards what the kernel still holds, which it would deliver when the network came back. */
  abort(): void {
    const { tcp } = this;
    if (tcp && this.isOpen() && !(tcp instanceof TLSSocket)) tcp.resetAndDestroy();
    this.socket.terminate();
  }

  isConnecting(): boolean {
    return this.socket.readyState === WebSocket.CONNECTING;
  }

  isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  isClosing(): boolean {
    return this.socket.readyState === WebSocket.CLOSING;
  }

  isClosed(): boolean {
    return this.socket.readyState === WebSocket.CLOSED;
  }

  private receive(frame: Buffer, isBinary: boolean): void {
    try {
      const message = this.frames.read(frame, isBinary);
      this.messages++;
      if (message && isExpected(message)) this.emit('message', message as { op: string });
    } catch (error) {
      this.onRefused(describeError(error));
    }
  }

  /** A peer may answer only the newest of several pings. */
  private answered(ping: number): void {
    const sent = this.pings.get(ping);
    if (sent === undefined) return;
    this.latency = now() - sent;
    for (const earlier of this.pings.keys()) if (earlier <= ping) this.pings.delete(earlier);
  }

  private fail(error: NodeJS.ErrnoException): void {
    this.cause = describeSocketError(error);
    if (error.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') {
      this.cause = `a message was over ${MAX_MESSAGE_BYTES / MEGABYTE} MB`;
      this.onRefused(`it is over ${MAX_MESSAGE_BYTES / MEGABYTE} MB`);
    }
    this.socket.terminate();
  }
}
