import { go } from '../drive/route';
import { navigation } from '../shell/navigation.svelte';
import { setTerrain, toggleRecording } from '../station/actions';
import { settings } from '../station/settings';
import { station } from '../station/station.svelte';
import { takesLetters } from './focus';

function labelWith(digit: number): void {
  const terrain = digit === 0 ? null : settings.value.terrains.at(digit - 1);
  if (terrain !== undefined) setTerrain(terrain);
}

function onDriveKey({ code, key }: KeyboardEvent): void {
  // By place, because Shift is held while driving.
  const digit = /^(?:Digit|Numpad)(\d)$/.exec(code);
  if (digit) return labelWith(Number(digit[1]));
  const letter = key.toLowerCase();
  if (letter === 'r') toggleRecording();
  // Unlike the button, the key never arms: one stray press must not set the robot off.
  if (letter === 'g' && station.armed) void go();
  if (letter === 'p' && station.mode === 'autonomy') void station.act('pause', {});
}

export function onShortcut(event: KeyboardEvent): void {
  if (event.repeat || event.ctrlKey || event.altKey || event.metaKey || takesLetters(event.target)) return;
  if (event.key === '?') navigation.toggle('shortcuts');
  else if (navigation.atTheWheel) onDriveKey(event);
}
