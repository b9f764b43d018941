import { terrainNameSchema } from '../../src-shared/settings';
import { changeSettings, settings } from './settings';
import { station } from './station.svelte';

export const MAX_TERRAIN_NAME = terrainNameSchema.maxLength;
export const NUMBER_KEYS = 9;
const TERRAIN_COLOURS = 12;

/** Those on the number keys, then the library's as they first appear. */
const known = $derived.by(() => {
  const { recordings, models } = station.library;
  const labelled = recordings.flatMap(({ labels }) => labels.map(({ terrain }) => terrain));
  const learned = models.flatMap(({ report }) => report.terrains.map(({ name }) => name));
  return [...new Set([...settings.value.terrains, ...labelled, ...learned])];
});

export function terrainColour(name: string): string {
  return `var(--terrain-${Math.max(0, known.indexOf(name)) % TERRAIN_COLOURS})`;
}

/** Puts a new name on the next free number key. */
export function rememberTerrain(name: string): void {
  const { terrains } = settings.value;
  if (!terrains.includes(name)) changeSettings({ terrains: [...terrains, name] });
}
