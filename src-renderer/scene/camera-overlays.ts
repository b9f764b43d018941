import type { CameraView } from '../../src-shared/protocol/views';
import { decodeBytes } from '../station/binary';

const HOG_CELL_PIXELS = 32;

/** A star in each cell, whose strokes lie along the edges that the cell sees. */
export function drawHog(canvas: HTMLCanvasElement, hog: NonNullable<CameraView['hog']>): void {
  const { columns, rows, bins, strengths } = hog;
  canvas.width = columns * HOG_CELL_PIXELS;
  canvas.height = rows * HOG_CELL_PIXELS;
  const context = canvas.getContext('2d');
  if (!context) return;
  strengths.forEach((strength, index) => {
    const cell = Math.floor(index / bins);
    const x = ((cell % columns) + 0.5) * HOG_CELL_PIXELS;
    const y = (Math.floor(cell / columns) + 0.5) * HOG_CELL_PIXELS;
    const gradient = (((index % bins) + 0.5) * Math.PI) / bins;
    const reach = (strength * HOG_CELL_PIXELS) / 2;
    const [alongX, alongY] = [-Math.sin(gradient) * reach, Math.cos(gradient) * reach];
    context.moveTo(x - alongX, y - alongY);
    context.lineTo(x + alongX, y + alongY);
  });
  context.strokeStyle = 'white';
  context.stroke();
}

/** Each pixel's code as a shade of grey. */
export function drawLbp(canvas: HTMLCanvasElement, lbp: NonNullable<CameraView['lbp']>): void {
  const { width, height, levels, codes } = lbp;
  canvas.width = width;
  canvas.height = height;
  const image = new ImageData(width, height);
  image.data.fill(255);
  decodeBytes(codes).forEach((code, pixel) =>
    image.data.fill((255 * code) / (levels - 1), 4 * pixel, 4 * pixel + 3),
  );
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}
