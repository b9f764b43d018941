<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { navigation } from '../shell/navigation.svelte';
  import { isRecordingByHand, setTerrain, toggleRecording } from '../station/actions';
  import { settings } from '../station/settings';
  import { station } from '../station/station.svelte';
  import { NUMBER_KEYS } from '../station/terrains.svelte';
  import { clock } from '../text/format';
  import IconButton from '../ui/IconButton.svelte';
  import Section from '../ui/Section.svelte';
  import TerrainName from '../ui/TerrainName.svelte';

  const recording = $derived(isRecordingByHand());
  const current = $derived(station.state?.terrain ?? null);
  const possible = $derived(station.driving && (recording || (station.linked && !station.live?.recording)));
</script>

<Section title="Demonstrate">
  {#snippet aside()}
    <IconButton label="Edit terrains" Icon={Pencil} onclick={() => navigation.toggle('terrains')} />
  {/snippet}
  <div class="terrains" role="group" aria-label="Terrain label">
    {#each settings.value.terrains as terrain, index (index)}
      <button
        aria-keyshortcuts={index < NUMBER_KEYS ? String(index + 1) : null}
        aria-pressed={terrain === current}
        disabled={!station.driving}
        onclick={() => setTerrain(terrain)}
      >
        <TerrainName name={terrain} />
      </button>
    {/each}
    <button
      class="quiet muted"
      aria-keyshortcuts="0"
      disabled={!station.driving || current === null}
      onclick={() => setTerrain(null)}
    >
      No label
    </button>
  </div>
  <div class="row">
    <button class="record" class:recording disabled={!possible} onclick={toggleRecording}>
      <span class="dot"></span>{recording ? 'Stop recording' : 'Record'}
    </button>
    <p class="caption grow" class:wanting={recording && current === null}>
      {#if current === null}
        Pick the terrain under the robot.
      {:else if recording}
        <span class="number">{clock(station.live?.recording?.seconds ?? 0)}</span> · relabel as you go
      {:else}
        Drive at the pace you want.
      {/if}
    </p>
  </div>
</Section>

<style>
  .terrains {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
  }

  .terrains button {
    max-width: 100%;
    padding: 0 var(--space-2);
  }

  .record {
    min-width: 8rem;
  }

  .dot {
    width: 0.85rem;
    height: 0.85rem;
    background: var(--stop);
  }

  .recording {
    border-color: var(--danger);
    background: var(--danger-wash);
  }

  .recording .dot {
    border-radius: 2px;
    background: var(--danger);
  }

  .wanting {
    color: var(--warning);
  }
</style>
