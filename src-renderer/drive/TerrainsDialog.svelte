<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Trash from '@lucide/svelte/icons/trash';
  import { changeSettings, settings } from '../station/settings';
  import { MAX_TERRAIN_NAME, NUMBER_KEYS, rememberTerrain } from '../station/terrains.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import TerrainName from '../ui/TerrainName.svelte';

  let name = $state('');
  const terrains = $derived(settings.value.terrains);

  function add(event: SubmitEvent): void {
    event.preventDefault();
    rememberTerrain(name.trim());
    name = '';
  }

  function moveUp(index: number): void {
    changeSettings({ terrains: terrains.toSpliced(index - 1, 2, terrains[index], terrains[index - 1]) });
  }
</script>

<Dialog title="Terrains">
  <p class="muted">
    Name the kinds of ground that you drive differently. Removing one here leaves its recordings as they are.
  </p>
  <form class="row" onsubmit={add}>
    <input
      class="grow"
      aria-label="New terrain"
      placeholder="New terrain"
      maxlength={MAX_TERRAIN_NAME}
      bind:value={name}
    />
    <button class="primary" disabled={name.trim() === ''}>Add</button>
  </form>
  <ol>
    {#each terrains as terrain, index (index)}
      <li class="row">
        <kbd style:visibility={index < NUMBER_KEYS ? null : 'hidden'}>{(index % NUMBER_KEYS) + 1}</kbd>
        <span class="grow"><TerrainName name={terrain} /></span>
        <IconButton
          label="Move {terrain} up"
          Icon={ArrowUp}
          disabled={index === 0}
          onclick={() => moveUp(index)}
        />
        <IconButton
          label="Remove {terrain}"
          Icon={Trash}
          onclick={() => changeSettings({ terrains: terrains.toSpliced(index, 1) })}
        />
      </li>
    {/each}
  </ol>
</Dialog>

<style>
  kbd {
    font-variant-numeric: tabular-nums;
  }
</style>
