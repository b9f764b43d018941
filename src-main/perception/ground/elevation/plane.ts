/** Rise over run, about 38°. Anything steeper is an obstacle, not a slope. */
export const MAX_GROUND_SLOPE = 0.8;

/** Rise over run along the robot's heading, and to its left. */
export interface Slope {
  along: number;
  across: number;
}

/** A height at a place, in metres ahead of the robot and to its left. */
export interface Spot {
  along: number;
  across: number;
  height: number;
}

export interface Plane {
  centre: Spot;
  slope: Slope;
}

/** m². Spots that spread less than this in a direction say little about the slope in it. */
const PRIOR_WEIGHT = 0.02;

/** Least squares, leaning on `prior` in any direction that the spots do not span. `spots` must not be empty. */
export function fitPlane(spots: readonly Spot[], prior: Slope): Plane {
  const centre = { along: 0, across: 0, height: 0 };
  for (const spot of spots) {
    centre.along += spot.along / spots.length;
    centre.across += spot.across / spots.length;
    centre.height += spot.height / spots.length;
  }
  let xx = PRIOR_WEIGHT;
  let xy = 0;
  let yy = PRIOR_WEIGHT;
  let xz = PRIOR_WEIGHT * prior.along;
  let yz = PRIOR_WEIGHT * prior.across;
  for (const spot of spots) {
    const x = spot.along - centre.along;
    const y = spot.across - centre.across;
    const z = spot.height - centre.height;
    xx += x * x;
    xy += x * y;
    yy += y * y;
    xz += x * z;
    yz += y * z;
  }
  const determinant = xx * yy - xy * xy;
  const slope = { along: (xz * yy - yz * xy) / determinant, across: (yz * xx - xz * xy) / determinant };
  return { centre, slope };
}

export function heightOn({ centre, slope }: Plane, { along, across }: Spot): number {
  return centre.height + slope.along * (along - centre.along) + slope.across * (across - centre.across);
}
