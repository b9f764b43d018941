/** One source of teleoperation. Travel runs from −1 to 1; forward and left are positive. */
export interface Stick {
  deadman: boolean;
  speed: number;
  yawRate: number;
}

export const RELEASED: Stick = { deadman: false, speed: 0, yawRate: 0 };

const travel = ({ speed, yawRate }: Stick): number => Math.hypot(speed, yawRate);

/**
 * A deadman only ever enables its own stick. With none held, travel is still reported,
 * because touching any stick takes over from autonomy.
 */
export function chooseStick(sticks: Stick[]): Stick {
  const held = sticks.filter(({ deadman }) => deadman);
  const candidates = held.length > 0 ? held : [RELEASED, ...sticks];
  return candidates.reduce((best, stick) => (travel(stick) > travel(best) ? stick : best));
}
