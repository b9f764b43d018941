import type { GamepadSettings } from '../../src-shared/settings';
import type { AxisSetting, ButtonSetting, Pad } from '../input/gamepad';

export type Control = AxisSetting | ButtonSetting;

export const CONTROLS: Record<Control, { name: string; prompt: string }> = {
  speedAxis: { name: 'Speed', prompt: 'Push the stick forward' },
  turnAxis: { name: 'Turn', prompt: 'Push the stick to the left' },
  deadmanButton: { name: 'Deadman', prompt: 'Press a button' },
  stopButton: { name: 'Stop', prompt: 'Press a button' },
  recordButton: { name: 'Record', prompt: 'Press a button' },
  previousTerrainButton: { name: 'Previous terrain', prompt: 'Press a button' },
  nextTerrainButton: { name: 'Next terrain', prompt: 'Press a button' },
};

/** The browser's standard layout, by the names on an Xbox pad. */
const BUTTON_NAMES = 'A,B,X,Y,LB,RB,LT,RT,Back,Start,Left stick,Right stick,Up,Down,Left,Right'.split(',');
/** Far enough that neither drift nor the stick's other axis passes for the one that was meant. */
const DELIBERATE_TRAVEL = 0.7;

export const ALL_CONTROLS = Object.keys(CONTROLS) as Control[];

export function isAxis(control: Control): control is AxisSetting {
  return control.endsWith('Axis');
}

export function describeControl(mapping: GamepadSettings, control: Control, standard: boolean): string {
  if (isAxis(control))
    return `Axis ${mapping[control].index}${mapping[control].inverted ? ', inverted' : ''}`;
  const name = standard && BUTTON_NAMES.at(mapping[control]);
  return `Button ${mapping[control]}${name ? ` (${name})` : ''}`;
}

/**
 * The mapping with `control` on whatever has moved since `rest`, or null while nothing has.
 * A control that had it takes the old one's place, so that no button ever has two meanings.
 */
export function learn(
  mapping: GamepadSettings,
  control: Control,
  rest: Pad,
  now: Pad,
): GamepadSettings | null {
  if (isAxis(control)) {
    // A trigger rests at one end of its axis, and would drive the robot when left alone.
    const moved = (value: number, axis: number): boolean =>
      Math.abs(value) > DELIBERATE_TRAVEL && Math.abs(rest.axes[axis]) < 1 - DELIBERATE_TRAVEL;
    const index = now.axes.findIndex(moved);
    if (index < 0) return null;
    const other = control === 'speedAxis' ? 'turnAxis' : 'speedAxis';
    const swap = mapping[other].index === index && { [other]: mapping[control] };
    return { ...mapping, ...swap, [control]: { index, inverted: now.axes[index] < 0 } };
  }
  const index = now.pressed.findIndex((pressed, button) => pressed && !rest.pressed[button]);
  if (index < 0) return null;
  const other = ALL_CONTROLS.find((each) => mapping[each] === index);
  return { ...mapping, ...(other && { [other]: mapping[control] }), [control]: index };
}
