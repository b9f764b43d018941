// Each cell in the robot's way is compared with the plane of the ground just before it.
// A change of slope that the ground after it keeps up is a hill, and is taken out.
import type { Transform } from '../../../../src-shared/geometry';
import type { Profile } from '../../../../src-shared/profile';
import type { Hazard } from '../../samples';
import { MAP_SIZE, type ElevationMap } from './elevation-map';
import { footprintOf } from './footprint';
import { fitPlane, heightOn, MAX_GROUND_SLOPE, type Plane, type Slope } from './plane';
import { knownCells, slopeUnder, survey, SURVEY_SPACING, type SurveyedCell } from './survey';

/** From a scan being taken to the brakes acting, over a poor link. */
const REACTION_SECONDS = 0.6;
const STOPPING_MARGIN = 0.3;
/** A rise within this run is a step, not a slope. */
const STEP_RUN = 0.3;
/** Planes are fitted to this length of ground. */
const PLANE_ROWS = Math.round(0.6 / SURVEY_SPACING);
const MIN_PLANE_DEPTH = 0.08;
/** How far past an edge to look for the ground below it. */
const MAX_SHADOW = 2;
/** A cell that one point set, this far above all its neighbours, is dust or rain. */
const SPECK_METRES = 0.1;
const NEIGHBOURS = [-MAP_SIZE, 0, MAP_SIZE]
  .flatMap((row) => [row - 1, row, row + 1])
  .filter((to) => to !== 0);

/** How far ahead of its centre the robot must look to stop from full speed. */
export function stoppingReach(profile: Profile): number {
  const { speed, acceleration } = profile.limits;
  const stopping = speed * REACTION_SECONDS + speed ** 2 / (2 * acceleration);
  return footprintOf(profile).halfLength + stopping + STOPPING_MARGIN;
}

function isSpeck({ height, support }: ElevationMap, cell: number): boolean {
  return support[cell] < 2 && !NEIGHBOURS.some((to) => height[cell + to] > height[cell] - SPECK_METRES);
}

/** The ground in the robot's way, with planes fitted on demand. */
class Corridor {
  private readonly planes = new Map<number, Plane>();

  constructor(
    readonly rows: (SurveyedCell | null)[][],
    private readonly under: Slope,
  ) {}

  /** The ground up to a row that holds a known cell. */
  planeBefore(row: number): Plane {
    return this.planeFrom(row + 1 - PLANE_ROWS);
  }

  /** The slope that the ground keeps from such a row on; null if it is unseen or too steep to be ground. */
  slopeAfter(row: number): number | null {
    const { slope, depth } = this.planeFrom(row);
    return depth >= MIN_PLANE_DEPTH && Math.abs(slope.along) <= MAX_GROUND_SLOPE ? slope.along : null;
  }

  private planeFrom(first: number): Plane {
    const plane =
      this.planes.get(first) ??
      fitPlane(knownCells(this.rows.slice(Math.max(0, first), first + PLANE_ROWS)), this.under);
    this.planes.set(first, plane);
    return plane;
  }
}

function measure(corridor: Corridor, cell: SurveyedCell, anchor: SurveyedCell | undefined): Hazard {
  const face = cell.height - cell.lowest;
  if (!anchor) return { step: face, drop: 0 };
  const before = corridor.planeBefore(anchor.row);
  const after = corridor.slopeAfter(cell.row);
  const run = cell.along - anchor.along;
  const ground = heightOn(before, cell);
  const bend = ((after ?? 0) - before.slope.along) * run;
  const step = cell.height - ground - Math.max(0, bend);
  const drop = ground - cell.lowest + Math.min(0, bend);
  if (run < 2 * STEP_RUN) return { step, drop };
  // Unseen ground may have climbed gently, so only an upright face counts as a step beyond it.
  return { step: Math.min(step, face), drop: after === null ? Math.min(drop, face) : drop };
}

export function hazardAhead(map: ElevationMap, pose: Transform, profile: Profile): Hazard {
  const { halfLength, halfWidth } = footprintOf(profile);
  const reach = stoppingReach(profile);
  const rows = survey(map, pose, { from: -halfLength, to: reach + MAX_SHADOW, halfWidth }).map((row) =>
    row.map((cell) => (cell && !isSpeck(map, cell.cell) ? cell : null)),
  );
  const corridor = new Corridor(rows, slopeUnder(pose));
  const worst = { step: 0, drop: 0 };
  for (let lane = 0; lane < rows[0].length; lane++) {
    const cells = knownCells(rows.map((row) => [row[lane]]));
    for (const cell of cells) {
      if (cell.along > halfLength) {
        const anchor = cells.findLast(({ along }) => along <= cell.along - STEP_RUN);
        const { step, drop } = measure(corridor, cell, anchor);
        if (cell.along <= reach) worst.step = Math.max(worst.step, step);
        worst.drop = Math.max(worst.drop, drop);
      }
      // The first cell out of reach still counts for a drop, which begins where its shadow does.
      if (cell.along > reach) break;
    }
  }
  return worst;
}
