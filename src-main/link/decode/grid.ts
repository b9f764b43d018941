import { InputError } from '../../../src-shared/errors';
import type { Transform } from '../../../src-shared/geometry';
import { excerpt } from '../notices';
import { child, children, list, text, toNumber, vector, type Fields } from './fields';
import { PointBuffer } from './point-buffer';

/** ROS 1 keeps a GridMap's header inside `info`. */
export function gridHeaderHolder(message: Fields): Fields {
  return 'header' in message ? message : child(message, 'info');
}

function layerOf(message: Fields, name: string): Fields {
  const names = Array.from(list(message.layers), text);
  const layer = children(message, 'data')[names.indexOf(name)];
  if (layer) return layer;
  throw new InputError(`it has no layer "${name}". Set gridLayer to one of: ${excerpt(names.join(', '))}`);
}

/** The known cells of a grid_map_msgs/GridMap, as x, y, z triples in the map frame. */
export function readGrid(
  message: Fields,
  mapFromGrid: Transform,
  layerName = 'elevation',
): { points: Float32Array; resolution: number } {
  const info = child(message, 'info');
  const resolution = toNumber(info.resolution);
  const [rows, columns] = [info.length_x, info.length_y].map((side) =>
    Math.round(toNumber(side) / resolution),
  );
  const layer = layerOf(message, layerName);
  const heights = list(layer.data);
  if (!(resolution > 0 && rows > 0 && heights.length > 0) || heights.length !== rows * columns)
    throw new InputError(`its layer holds ${heights.length} cells, and its size says ${rows}×${columns}`);
  const rowMajor = children(child(layer, 'layout'), 'dim')[0]?.label === 'row_index';
  const [centreX, centreY] = vector(child(info, 'pose'), 'position');
  const [firstRow, firstColumn] = [message.outer_start_index, message.inner_start_index].map(
    (index) => toNumber(index) || 0,
  );
  const buffer = new PointBuffer(heights.length, mapFromGrid);
  // The cells are a ring buffer whose first cell is the corner of greatest x and y.
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const [i, j] = [(row + firstRow) % rows, (column + firstColumn) % columns];
      buffer.add(
        centreX + ((rows - 1) / 2 - row) * resolution,
        centreY + ((columns - 1) / 2 - column) * resolution,
        toNumber(heights[rowMajor ? i * columns + j : j * rows + i]),
      );
    }
  }
  return { points: buffer.points, resolution };
}
