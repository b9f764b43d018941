<script lang="ts">
  import { terrainColour } from '../station/terrains.svelte';

  const { name }: { name: string } = $props();
</script>

<span class="row" title={name}>
  <span class="dot" style:--tone={terrainColour(name)}></span>
  <span class="clip">{name}</span>
</span>

<style>
  .row {
    gap: 0.4rem;
  }
</style>
