import type { SensorHealth } from './frame';
import { Latest } from './latest';

/** Whether one sensor still speaks, and speaks numbers. */
export class SensorMonitor {
  private readonly heard = new Latest<true>();
  /** A bit for each field that has ever been finite: one that the sensor never fills is no fault. */
  private provided = 0;
  private finite = true;

  /** `finite` has a flag for each field of the sample, always in the same order. */
  note(finite: boolean[]): void {
    const present = finite.reduce((bits, flag, field) => (flag ? bits | (1 << field) : bits), 0);
    this.provided |= present;
    this.finite = present !== 0 && present === this.provided;
    this.heard.set(true);
  }

  health(time: number): SensorHealth {
    return { age: this.heard.age(time), finite: this.finite };
  }
}
