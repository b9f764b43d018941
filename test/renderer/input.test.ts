import { describe, expect, test } from 'vitest';
import { learn } from '../../src-renderer/gamepad/mapping';
import { DriveKeys } from '../../src-renderer/input/drive-keys';
import { padStick, shapeTravel } from '../../src-renderer/input/gamepad';
import { chooseStick, RELEASED } from '../../src-renderer/input/stick';
import { gamepadSettingsSchema } from '../../src-shared/settings';

const MAPPING = gamepadSettingsSchema.parse({});
const pad = (axes = [0, 0, 0, 0], ...down) => ({
  id: 'pad',
  standard: true,
  axes,
  pressed: Array.from({ length: 16 }, (_, button) => down.includes(button)),
});

describe('the keyboard', () => {
  const held = (...codes) => {
    const keys = new DriveKeys();
    for (const code of codes) keys.press({ code, shiftKey: codes.includes('ShiftLeft') });
    return keys;
  };

  test('has Shift as its deadman', () => {
    expect(held('KeyW').read()).toEqual({ deadman: false, speed: 1, yawRate: 0 });
    expect(held('ShiftLeft', 'ArrowDown', 'KeyA').read()).toEqual({ deadman: true, speed: -1, yawRate: 0.6 });
  });

  test('lets go at a system shortcut, and a repeating key does not take hold again', () => {
    const keys = held('ShiftLeft', 'KeyW');
    keys.press({ code: 'Tab', altKey: true, shiftKey: true });
    keys.press({ code: 'KeyW', repeat: true, shiftKey: true });
    expect(keys.read()).toEqual(RELEASED);
  });

  test('lets go when only one of two Shift keys reports its release', () => {
    const keys = held('ShiftLeft', 'ShiftRight', 'KeyW');
    keys.release({ code: 'ShiftRight', shiftKey: false });
    expect(keys.read().deadman).toBe(false);
  });
});

describe('a gamepad', () => {
  test('is still within the dead zone, and reaches full travel along the curve', () => {
    const shape = (raw) => shapeTravel(raw, { deadZone: 0.2, curve: 2 });
    expect([0.2, -0.1, NaN, 1, -3].map(shape)).toEqual([0, 0, 0, 1, -1]);
    expect(shape(0.6)).toBeCloseTo(0.25);
  });

  test('gives forward and left as positive, and nothing for controls that it lacks', () => {
    expect(padStick(pad([-1, -1], 4), MAPPING)).toEqual({ deadman: true, speed: 1, yawRate: 1 });
    expect(padStick({ axes: [], pressed: [] }, MAPPING)).toEqual(RELEASED);
  });

  test('learns an axis with its direction, and never a trigger', () => {
    const rest = pad([0, 0, -1, 0]);
    expect(learn(MAPPING, 'speedAxis', rest, pad([0, 0.3, 1, 0]))).toBeNull();
    expect(learn(MAPPING, 'speedAxis', rest, pad([0, 0, -1, 1])).speedAxis).toEqual({
      index: 3,
      inverted: false,
    });
  });

  test('never gives one control two meanings', () => {
    expect(learn(MAPPING, 'deadmanButton', pad(), pad(undefined, 1))).toMatchObject({
      deadmanButton: 1,
      stopButton: 4,
    });
    expect(learn(MAPPING, 'speedAxis', pad(), pad([-1, 0]))).toMatchObject({
      speedAxis: { index: 0 },
      turnAxis: { index: 1 },
    });
  });
});

test('a deadman enables only its own stick', () => {
  const pushed = { deadman: false, speed: 1, yawRate: 0 };
  const heldStill = { deadman: true, speed: 0, yawRate: 0 };
  expect(chooseStick([pushed, heldStill])).toEqual(heldStill);
  expect(chooseStick([RELEASED, pushed])).toEqual(pushed);
});
