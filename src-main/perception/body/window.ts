/** Body features describe this much of the past. */
export const WINDOW_SECONDS = 1;
/** A sensor that has been silent for longer has no features. */
const STALE_SECONDS = 0.5;
/** Twice what a 2 kHz IMU sends, so that stamps which stop advancing cannot fill the memory. */
const MOST_SAMPLES = 4096;

/** The newest second of one sensor's samples. */
export class SampleWindow<S extends { time: number }> {
  private samples: S[] = [];

  push(sample: S): void {
    if (!Number.isFinite(sample.time)) return;
    // Jittered stamps run slightly backwards; a long way back is a new clock.
    if (sample.time < this.newest - WINDOW_SECONDS) this.samples = [];
    this.samples.push(sample);
    // The allowance keeps rounding from deciding whether a sample exactly one window old counts.
    const oldest = sample.time - WINDOW_SECONDS + 1e-4;
    while (this.samples[0].time < oldest || this.samples.length > MOST_SAMPLES) this.samples.shift();
  }

  /** In order of arrival; empty when the sensor is stale. */
  read(time: number): readonly S[] {
    return time - this.newest > STALE_SECONDS ? [] : this.samples;
  }

  private get newest(): number {
    return this.samples.at(-1)?.time ?? -Infinity;
  }
}

/** The mean of the finite values; NaN when there is none. */
export function meanOf<S>(samples: readonly S[], value: (sample: S) => number): number {
  let sum = 0;
  let count = 0;
  for (const sample of samples) {
    const each = value(sample);
    if (!Number.isFinite(each)) continue;
    sum += each;
    count++;
  }
  return sum / count;
}
