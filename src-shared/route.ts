import { z } from 'zod';

export const MAX_WAYPOINTS = 20_000;

/** Metres, in the frame of the pose topic. */
export const waypointsSchema = z.array(z.tuple([z.number(), z.number()]).readonly()).max(MAX_WAYPOINTS);
