<script lang="ts">
  import CameraCard from '../scene/CameraCard.svelte';
  import Estimate from '../scene/Estimate.svelte';
  import { station } from '../station/station.svelte';
</script>

<CameraCard view={station.camera}>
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
