import type { RosMessage } from '../../link/messages';

const MAX_MESSAGES = 100;

/** What a robot says only once. Each recording starts with it, or its sensors could not be placed. */
export class Latched {
  private readonly messages = new Map<string, RosMessage>();

  add(message: RosMessage): void {
    if (message.role !== 'tfStatic' && message.role !== 'depthInfo') return;
    // Several nodes publish static transforms, and each repeats its own on every new connection.
    const key = message.role === 'tfStatic' ? JSON.stringify(message.message, withoutStamps) : message.role;
    this.messages.delete(key);
    this.messages.set(key, message);
    if (this.messages.size > MAX_MESSAGES) this.messages.delete([...this.messages.keys()][0]);
  }

  at(time: number): RosMessage[] {
    return [...this.messages.values()].map((message) => ({ ...message, received: time }));
  }
}

function withoutStamps(key: string, value: unknown): unknown {
  return key === 'stamp' || key === 'seq' || typeof value === 'bigint' ? undefined : value;
}
