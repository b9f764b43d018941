import type { GamepadSettings } from '../../src-shared/settings';
import type { Stick } from './stick';

/** One gamepad at one moment. */
export interface Pad {
  id: string;
  /** The browser knows its layout. */
  standard: boolean;
  axes: number[];
  pressed: boolean[];
}

export type ButtonSetting = Extract<keyof GamepadSettings, `${string}Button`>;
export type AxisSetting = Extract<keyof GamepadSettings, `${string}Axis`>;

/** Browsers leave the API out on a page served over plain HTTP from another computer. */
export function readPads(): Pad[] {
  return (navigator.getGamepads?.() ?? [])
    .filter((pad): pad is Gamepad => pad?.connected === true)
    .map(({ id, mapping, axes, buttons }) => ({
      id,
      standard: mapping === 'standard',
      axes: [...axes],
      pressed: buttons.map(({ pressed }) => pressed),
    }));
}

/** Zero within the dead zone, then rising along the curve to 1 at full travel. */
export function shapeTravel(raw: number, { deadZone, curve }: GamepadSettings): number {
  const beyond = (Math.min(1, Math.abs(raw)) - deadZone) / (1 - deadZone);
  return beyond > 0 ? Math.sign(raw) * beyond ** curve : 0;
}

export function padStick(pad: Pad, mapping: GamepadSettings): Stick {
  const travel = (setting: AxisSetting): number => {
    const { index, inverted } = mapping[setting];
    return shapeTravel((pad.axes[index] ?? 0) * (inverted ? -1 : 1), mapping);
  };
  return {
    deadman: pad.pressed[mapping.deadmanButton] ?? false,
    speed: travel('speedAxis'),
    yawRate: travel('turnAxis'),
  };
}

export function isPressed(pads: Pad[], button: number): boolean {
  return pads.some(({ pressed }) => pressed[button]);
}
