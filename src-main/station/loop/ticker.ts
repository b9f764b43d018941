import { TICK } from '../../../src-shared/behaviour';
import { now } from '../../runtime/clock';

/** Calls `tick` at 15 Hz without drift, and returns the way to stop. Ticks that were missed are skipped. */
export function startTicker(tick: (time: number) => void): () => void {
  let due = now();
  let running = true;
  let timer: NodeJS.Timeout;
  const fire = (): void => {
    if (!running) return;
    schedule();
    tick(now());
  };
  const schedule = (): void => {
    due += TICK * Math.max(1, Math.ceil((now() - due) / TICK + 0.25));
    // Timers run before sockets are read. Going through setImmediate lets a late tick see what has arrived.
    timer = setTimeout(() => setImmediate(fire), (due - now()) * 1000);
  };
  schedule();
  return () => {
    running = false;
    clearTimeout(timer);
  };
}
