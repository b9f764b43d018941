import { settingsSchema, type Settings } from '../../src-shared/settings';
import { Draft } from './draft.svelte';
import { station } from './station.svelte';

export const DEFAULT_SETTINGS = settingsSchema.parse({});

export const settings = new Draft(
  () => station.state?.settings ?? DEFAULT_SETTINGS,
  (value) => station.act('setSettings', value),
);

export function changeSettings(change: Partial<Settings>): void {
  settings.value = { ...settings.value, ...change };
}
