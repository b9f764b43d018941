import { once } from 'node:events';
import { createServer, type Server } from 'node:net';
import { InputError } from '../../../src-shared/errors';

export const LOOPBACK = '127.0.0.1';

export async function listen(server: Server, host: string, port: number): Promise<void> {
  await once(server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'EADDRINUSE') throw new Error(`Port ${port} is in use. Choose another with --port`);
    if (code === 'EACCES') throw new Error(`Port ${port} needs privileges. Choose another with --port`);
    throw new InputError(`Cannot listen on "${host}": it is not an address of this computer (${code})`);
  });
}

/** Fails as `listen` would, before anything slow has been started. */
export async function checkAddress(host = LOOPBACK, port = 0): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  await listen(probe, host, port);
  await once(probe.close(), 'close');
}
