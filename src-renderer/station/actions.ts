// Requests that are made from more than one place.
import { settings } from './settings';
import { station } from './station.svelte';

export function stop(): void {
  void station.act('stop', {});
}

export function isRecordingByHand(): boolean {
  const kind = station.live?.recording?.kind;
  return kind === 'demonstration' || kind === 'correction';
}

export function toggleRecording(): void {
  void station.act(isRecordingByHand() ? 'stopRecording' : 'startRecording', {});
}

export function setTerrain(terrain: string | null): void {
  void station.act('setTerrain', { terrain });
}

export function stepTerrain(step: 1 | -1): void {
  const { terrains } = settings.value;
  if (terrains.length === 0) return;
  const current = terrains.findIndex((name) => name === station.state?.terrain);
  const from = current < 0 && step < 0 ? 0 : current;
  setTerrain(terrains[(from + step + terrains.length) % terrains.length]);
}
