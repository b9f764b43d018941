import { CHANNELS, TICK_RATE, type Behaviour } from '../../../src-shared/behaviour';

const MEMORY_SECONDS = 2;
/** A bridge may pass numbers through single precision. */
const TOLERANCE = 1e-4;

/** Recognises the station's own commands when they come back on the topic of the robot's joystick. */
export class Echoes {
  private recent: { time: number; sent: Behaviour }[] = [];

  note(time: number, sent: Behaviour): void {
    this.recent = [...this.recent.slice(-MEMORY_SECONDS * TICK_RATE), { time, sent }];
  }

  includes(time: number, heard: Behaviour): boolean {
    return this.recent.some(
      (own) =>
        time - own.time < MEMORY_SECONDS &&
        CHANNELS.every((c) => Math.abs(own.sent[c] - heard[c]) < TOLERANCE),
    );
  }
}
