import { terrainNameSchema } from '../../src-shared/settings';
import { changeSettings, settings } from './settings';

export const MAX_TERRAIN_NAME = terrainNameSchema.maxLength;
export const NUMBER_KEYS = 9;
const TERRAIN_COLOURS = 8;

/** A terrain on the number keys has its key's colour; any other has one that follows from its name. */
export function terrainColour(name: string): string {
  const listed = settings.value.terrains.indexOf(name);
  const index = listed >= 0 ? listed : [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  return `var(--terrain-${index % TERRAIN_COLOURS})`;
}

/** Puts a new name on the next free number key. */
export function rememberTerrain(name: string): void {
  const { terrains } = settings.value;
  if (!terrains.includes(name)) changeSettings({ terrains: [...terrains, name] });
}
