import { describeError } from '../../src-shared/errors';

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** After this long the process ends regardless. What was being recorded is recovered at the next start. */
const GRACE_MS = 5000;

/**
 * Calls `stop` once, on a signal or an uncaught error. It must send zero before it first waits, and let go of
 * whatever keeps the process alive. A second signal does not cut that short.
 */
export function onShutdown(stop: (reason: string) => Promise<void> | void): void {
  let stopping = false;
  const begin = (reason: string): void => {
    if (stopping) return;
    stopping = true;
    setTimeout(() => process.exit(1), GRACE_MS).unref();
    Promise.resolve(stop(reason)).catch((error: unknown) => fail(error));
  };
  const fail = (error: unknown): void => {
    const reason = `an internal error: ${describeError(error)}`;
    process.exitCode = 1;
    const first = !stopping;
    begin(reason);
    // Only once: a terminal that has gone away makes each write a new error.
    if (first) process.stderr.write(`Stopping after ${reason}\n`);
  };
  for (const signal of SIGNALS) process.on(signal, () => begin(signal));
  process.on('uncaughtException', fail);
  process.on('unhandledRejection', fail);
}
