<script lang="ts" module>
  const overlays = $state({ hog: false, lbp: false });
</script>

<script lang="ts">
  import CameraCard from '../scene/CameraCard.svelte';
  import Estimate from '../scene/Estimate.svelte';
  import { station } from '../station/station.svelte';

  function toggle(overlay: keyof typeof overlays): void {
    overlays[overlay] = !station.camera?.[overlay];
    void station.act('setOverlays', overlays);
  }
</script>

<CameraCard view={station.camera}>
  {#snippet tools()}
    {#each ['hog', 'lbp'] as const as overlay (overlay)}
      <button aria-pressed={Boolean(station.camera?.[overlay])} onclick={() => toggle(overlay)}>
        {overlay.toUpperCase()}
      </button>
    {/each}
  {/snippet}
  {#if station.state?.deployed}
    <Estimate label="Terrain" estimate={station.live?.prediction ?? null} />
  {:else}
    <p class="caption">Terrain: no model yet</p>
  {/if}
  {#if station.state?.shadow}
    <Estimate label="Shadow" estimate={station.live?.shadow ?? null} />
    <button onclick={() => station.act('setShadow', { id: null })}>End shadow mode</button>
  {/if}
</CameraCard>

<style>
  button {
    height: 1.9rem;
    padding: 0 var(--space-2);
    font-size: var(--text-small);
  }
</style>
