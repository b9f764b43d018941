// Colour moments (Stricker and Orengo, 1995): mean, deviation and skew of each channel.
import type { CameraModality } from '../../modality';
import type { Patch } from './patch';

const FULL_SCALE = 255;
/** Added to brightness before dividing by it, so that noise in the dark does not pass for colour. */
const DARK = 0.03;

/** Red, green, blue, then three that a change of exposure leaves alone: saturation and two opponent hues. */
function channels({ rgb }: Patch): Float32Array[] {
  const pixels = rgb.length / 3;
  const planes = Array.from({ length: 6 }, () => new Float32Array(pixels));
  const [reds, greens, blues, saturations, redGreens, yellowBlues] = planes;
  for (let pixel = 0; pixel < pixels; pixel++) {
    const red = (reds[pixel] = rgb[3 * pixel] / FULL_SCALE);
    const green = (greens[pixel] = rgb[3 * pixel + 1] / FULL_SCALE);
    const blue = (blues[pixel] = rgb[3 * pixel + 2] / FULL_SCALE);
    const scale = 1 / ((red + green + blue) / 3 + DARK);
    const redGreen = (redGreens[pixel] = (red - green) * scale);
    const yellowBlue = (yellowBlues[pixel] = ((red + green) / 2 - blue) * scale);
    saturations[pixel] = Math.sqrt(redGreen * redGreen + yellowBlue * yellowBlue);
  }
  return planes;
}

function moments(values: Float32Array): number[] {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  const mean = sum / values.length;
  let squares = 0;
  let cubes = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - mean;
    squares += deviation * deviation;
    cubes += deviation * deviation * deviation;
  }
  return [mean, Math.sqrt(squares / values.length), Math.cbrt(cubes / values.length)];
}

export const COLOUR: CameraModality<'colour'> = {
  name: 'colour',
  sensor: 'camera',
  describe: (patch) => Float32Array.from(channels(patch).flatMap(moments)),
};
