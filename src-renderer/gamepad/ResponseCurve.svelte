<script lang="ts">
  import type { GamepadSettings } from '../../src-shared/settings';
  import { shapeTravel } from '../input/gamepad';

  const { mapping, travel }: { mapping: GamepadSettings; travel: number } = $props();

  const place = (raw: number): [number, number] => [100 * raw, 100 * (1 - shapeTravel(raw, mapping))];
  const curve = $derived(Array.from({ length: 51 }, (_, step) => place(step / 50)).join(' '));
  const [cx, cy] = $derived(place(Math.min(1, Math.abs(travel))));
</script>

<svg viewBox="-6 -6 112 112" role="img" aria-label="Command against stick travel">
  <rect width="100" height="100" fill="var(--page)" stroke="var(--line-strong)" />
  <rect width={100 * mapping.deadZone} height="100" fill="var(--hover)" />
  <polyline points={curve} fill="none" stroke="var(--accent)" stroke-width="2.5" />
  <circle {cx} {cy} r="4.5" fill="var(--text)" />
</svg>
