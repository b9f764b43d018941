<script lang="ts">
  import TraceKey from '../charts/TraceKey.svelte';
  import { fixed } from '../text/format';
  import type { Colouring, SceneState, ValueRange } from './messages';

  const { colouring, range }: { colouring: SceneState['colouring']; range: ValueRange | null } = $props();

  const TEXT: Record<Colouring, (value: number) => string> = {
    height: (metres) => fixed(metres, 2, 'm'),
    slope: (degrees) => `${fixed(degrees, 0)}°`,
    variance: (metres) => `±${fixed(metres * 100, 0, 'cm')}`,
  };
</script>

<div class="legend" role="group" aria-label="Legend">
  <div class="row">
    <TraceKey trace="expected" /><TraceKey trace="actual" /><TraceKey trace="route" />
  </div>
  <div class="row caption number">
    {#if range}
      {TEXT[colouring.by](range[0])}
      <span class="ramp grow" style:background="linear-gradient(90deg, {colouring.ramp.join()})"></span>
      {TEXT[colouring.by](range[1])}
    {:else}
      <span class="grow">No elevation map</span>
    {/if}
    <span class="scale">1 m grid</span>
  </div>
</div>

<style>
  .legend {
    display: grid;
    gap: 0.15rem;
    padding: 0.4rem var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .row {
    justify-content: space-between;
  }

  .ramp {
    min-width: 4rem;
    height: 0.5rem;
    border-radius: 2px;
  }

  .scale {
    padding-left: var(--space-2);
    border-left: 1px solid var(--line-strong);
  }
</style>
