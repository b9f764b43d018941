<script lang="ts">
  import { station } from '../station/station.svelte';
</script>

{#if station.state?.simulator}
  <button
    title="Scripted driving in the simulator"
    disabled={!station.canStartJob}
    onclick={() => station.act('addSamples', {})}
  >
    Add sample demonstrations
  </button>
{/if}
