<!-- Takes a known terrain or a new name. -->
<script lang="ts">
  import { settings } from '../station/settings';
  import { MAX_TERRAIN_NAME } from '../station/terrains.svelte';

  let { value = $bindable(), placeholder = 'Terrain' }: { value: string; placeholder?: string } = $props();
  const list = $props.id();
</script>

<input aria-label="Terrain" {placeholder} {list} maxlength={MAX_TERRAIN_NAME} bind:value />
<datalist id={list}>
  {#each new Set(settings.value.terrains) as terrain (terrain)}<option value={terrain}></option>{/each}
</datalist>

<style>
  input {
    flex: 1 1 8rem;
    width: 8rem;
  }
</style>
