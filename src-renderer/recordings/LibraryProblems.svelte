<script lang="ts">
  import { station } from '../station/station.svelte';
  import { counted, sentence } from '../text/format';
  import Callout from '../ui/Callout.svelte';

  const MOST_SHOWN = 3;
  const { problems } = $derived(station.library);
</script>

{#if problems.length > 0}
  <Callout tone="warning">
    <details>
      <summary>{counted(problems.length, 'file')} could not be read</summary>
      {#each problems.slice(0, MOST_SHOWN) as problem, index (index)}<p>{sentence(problem)}</p>{/each}
      {#if problems.length > MOST_SHOWN}<p>Run “surefoot list” to see them all.</p>{/if}
    </details>
  </Callout>
{/if}

<style>
  summary {
    padding: 0;
  }

  p {
    margin-top: var(--space-1);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
</style>
