// Stamps keep the true spacing of samples, which arrival over Wi-Fi does not, but they come from the robot's clock
// or a sensor's own. The quickest recent delivery shows how far each such clock is from ours.
import type { Role } from '../messages';
import { isHeavy } from '../roles';

const WINDOW_SECONDS = 2;
/** Seconds a second by which an offset may grow, so that following a drift barely stretches time. */
const SLEW = 0.02;
/** An offset that is out by more than this many seconds is set, not slewed. */
const STEP_SECONDS = 0.5;
/** Streams whose offsets are this close share a clock, and differ only by the time that they take to arrive. */
const SAME_CLOCK_SECONDS = { light: 0.5, heavy: 2 };

class StreamClock {
  /** Arrival minus stamp, for the quickest delivery. */
  offset = Infinity;
  stamp = -Infinity;
  received = -Infinity;
  private least = { previous: Infinity, current: Infinity, since: -Infinity };

  observe(stamp: number, received: number): void {
    const delay = received - stamp;
    const age = received - this.least.since;
    const setBack = stamp < this.stamp - STEP_SECONDS;
    if (setBack || age > WINDOW_SECONDS) {
      const previous = setBack || age > 2 * WINDOW_SECONDS ? Infinity : this.least.current;
      this.least = { previous, current: delay, since: received };
    }
    this.least.current = Math.min(this.least.current, delay);
    const target = Math.min(this.least.previous, this.least.current);
    const slewed = this.offset + SLEW * Math.max(0, received - this.received);
    this.offset = target - this.offset > STEP_SECONDS ? target : Math.min(target, slewed);
    this.stamp = stamp;
    this.received = received;
  }
}

export class Clocks {
  private readonly streams = new Map<Role, StreamClock>();
  private readonly latest = new Map<Role, { time: number; received: number }>();

  /** When a message was measured, on the clock of `received`: never after it, nor before the role's last. */
  timeOf(role: Role, stamp: number | null, received: number): number {
    const last = this.latest.get(role);
    // A replay that seeks backwards starts afresh.
    if (last && received < last.received) this.streams.delete(role);
    const earliest = last && received >= last.received ? last.time : -Infinity;
    const time = Math.max(earliest, Math.min(received, this.fromStamp(role, stamp, received)));
    this.latest.set(role, { time, received });
    return time;
  }

  private fromStamp(role: Role, stamp: number | null, received: number): number {
    const stream = this.streams.get(role) ?? new StreamClock();
    this.streams.set(role, stream);
    if (stamp === null || stamp === stream.stamp) return received;
    stream.observe(stamp, received);
    const tolerance = SAME_CLOCK_SECONDS[isHeavy(role) ? 'heavy' : 'light'];
    let offset = stream.offset;
    for (const other of this.streams.values()) {
      const isLive = received - other.received < WINDOW_SECONDS;
      if (isLive && stream.offset - other.offset < tolerance) offset = Math.min(offset, other.offset);
    }
    return stamp + offset;
  }
}
