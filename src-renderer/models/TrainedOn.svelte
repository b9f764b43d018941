<script lang="ts">
  import type { ModelReport } from '../../src-shared/protocol/models';
  import { showRecording } from '../recordings/recordings';
  import { station } from '../station/station.svelte';
  import { clock } from '../text/format';

  const { recordings }: { recordings: ModelReport['trainedOn'] } = $props();

  const AT_FIRST = 6;

  let all = $state(false);
  const inLibrary = $derived(new Set(station.library.recordings.map(({ id }) => id)));
</script>

<ul>
  {#each all ? recordings : recordings.slice(0, AT_FIRST) as { id, name, seconds }, index (index)}
    <li>
      <button class="quiet" disabled={!inLibrary.has(id)} onclick={() => showRecording(id)}>
        <span class="grow clip">{name}</span>
        <span class="number muted">{inLibrary.has(id) ? '' : 'not in this library · '}{clock(seconds)}</span>
      </button>
    </li>
  {/each}
</ul>
{#if !all && recordings.length > AT_FIRST}<button onclick={() => (all = true)}>
    Show all {recordings.length}
  </button>{/if}

<style>
  ul {
    margin-inline: calc(-1 * var(--space-2));
  }

  li button {
    width: 100%;
    height: 1.9rem;
    padding: 0 var(--space-2);
    font-weight: inherit;
    text-align: left;
  }
</style>
