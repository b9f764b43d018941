// The map as seen from the robot: nothing that reads a survey depends on which way the robot faces.
import { clamp, flatten, rotate, type Transform } from '../../../../src-shared/geometry';
import { MAP_RESOLUTION, type ElevationMap } from './elevation-map';
import { MAX_GROUND_SLOPE, type Slope, type Spot } from './plane';

/** Close enough that no cell is missed at any heading. */
export const SURVEY_SPACING = MAP_RESOLUTION / Math.SQRT2;

/** A known cell, at its true centre. */
export interface SurveyedCell extends Spot {
  cell: number;
  row: number;
  lowest: number;
}

/** Rows from `from` to `to` metres ahead, each with lanes from right to left. Null is unknown. */
export function survey(
  map: ElevationMap,
  pose: Transform,
  { from, to, halfWidth }: { from: number; to: number; halfWidth: number },
): (SurveyedCell | null)[][] {
  const { x, y, yaw } = flatten(pose);
  const cos = Math.cos(yaw);
  const sin = Math.sin(yaw);
  const lanesEachSide = Math.floor(halfWidth / SURVEY_SPACING);
  const read = (row: number, lane: number): SurveyedCell | null => {
    const along = from + row * SURVEY_SPACING;
    const across = lane * SURVEY_SPACING;
    const cell = map.cellAt(x + along * cos - across * sin, y + along * sin + across * cos);
    if (cell < 0 || Number.isNaN(map.height[cell])) return null;
    const east = map.centreX(cell) - x;
    const north = map.centreY(cell) - y;
    return {
      cell,
      row,
      along: east * cos + north * sin,
      across: north * cos - east * sin,
      height: map.height[cell],
      lowest: map.lowest[cell],
    };
  };
  const rows = [];
  for (let row = 0; row * SURVEY_SPACING <= to - from; row++) {
    const lanes = [];
    for (let lane = -lanesEachSide; lane <= lanesEachSide; lane++) lanes.push(read(row, lane));
    rows.push(lanes);
  }
  return rows;
}

export function knownCells(rows: readonly (SurveyedCell | null)[][]): SurveyedCell[] {
  const known = [];
  for (const row of rows) for (const cell of row) if (cell) known.push(cell);
  return known;
}

/** The slope that the robot stands on, from its attitude. */
export function slopeUnder({ orientation }: Transform): Slope {
  const riseOverRun = ([x, y, z]: readonly number[]): number =>
    clamp(z / Math.hypot(x, y), -MAX_GROUND_SLOPE, MAX_GROUND_SLOPE);
  return {
    along: riseOverRun(rotate(orientation, [1, 0, 0])),
    across: riseOverRun(rotate(orientation, [0, 1, 0])),
  };
}
