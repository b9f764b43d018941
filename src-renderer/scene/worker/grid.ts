import { BufferGeometry, LineBasicMaterial, LineSegments, Vector3 } from 'three';

/** Software WebGL drops a line that passes behind the camera, so each is laid in short pieces. */
const PIECE_METRES = 2;

/** A square of level ground, ruled at every metre. */
export function metreGrid(size: number): LineSegments<BufferGeometry, LineBasicMaterial> {
  const ends: Vector3[] = [];
  for (let across = -size / 2; across <= size / 2; across++) {
    for (let along = -size / 2; along < size / 2; along += PIECE_METRES) {
      ends.push(new Vector3(across, along), new Vector3(across, along + PIECE_METRES));
      ends.push(new Vector3(along, across), new Vector3(along + PIECE_METRES, across));
    }
  }
  const grid = new LineSegments(
    new BufferGeometry().setFromPoints(ends),
    new LineBasicMaterial({ depthWrite: false }),
  );
  grid.renderOrder = -1;
  return grid;
}
