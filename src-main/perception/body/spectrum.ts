import FFT from 'fft.js';

/** In Hz. They stop at 50 Hz, so that every IMU of 100 Hz or more gives the same features. */
const BAND_EDGES = [0.5, 2.5, 4.5, 7, 10, 14, 19, 25, 32, 40, 50];
export const BAND_CENTRES = BAND_EDGES.slice(1).map((top, band) => (BAND_EDGES[band] + top) / 2);
export const BANDS = BAND_CENTRES.length;

/** Far below any real sensor's noise: it keeps the logarithm of a dead axis finite. */
export const LEAST_DENSITY = 1e-12;

/** Power in fixed frequency bands, for evenly spaced signals of one length. */
export class BandSpectrum {
  private readonly fft: FFT;
  private readonly taper: Float64Array;
  private readonly padded: Float64Array;
  private readonly transformed: Float64Array;

  constructor(readonly length: number) {
    const size = 2 ** Math.ceil(Math.log2(length));
    this.fft = new FFT(size);
    this.padded = new Float64Array(size);
    this.transformed = new Float64Array(2 * size);
    // A sine taper of unit energy.
    const gain = Math.sqrt(2 / length);
    this.taper = Float64Array.from({ length }, (_, i) => gain * Math.sin((Math.PI * (i + 0.5)) / length));
  }

  /**
   * Writes the log of each band's mean power per Hz, which does not depend on the rate.
   * A band above what `rate` can show is NaN.
   */
  measure(centred: Float64Array, rate: number, bands: Float32Array): void {
    const { padded, transformed } = this;
    for (let i = 0; i < this.length; i++) padded[i] = centred[i] * this.taper[i];
    this.fft.realTransform(transformed, padded);
    const binsPerHz = padded.length / rate;
    for (let band = 0; band < BANDS; band++) {
      const from = BAND_EDGES[band] * binsPerHz;
      const to = Math.min(BAND_EDGES[band + 1], rate / 2) * binsPerHz;
      bands[band] =
        BAND_CENTRES[band] > rate / 2 ? NaN : Math.log((2 * this.meanPower(from, to)) / rate + LEAST_DENSITY);
    }
  }

  /** A bin that straddles an edge counts by the part inside. */
  private meanPower(from: number, to: number): number {
    let sum = 0;
    for (let bin = Math.round(from); bin - 0.5 < to; bin++) {
      const inside = Math.min(to, bin + 0.5) - Math.max(from, bin - 0.5);
      sum += inside * (this.transformed[2 * bin] ** 2 + this.transformed[2 * bin + 1] ** 2);
    }
    return sum / (to - from);
  }
}
