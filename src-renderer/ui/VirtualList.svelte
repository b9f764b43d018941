<!-- Builds only the rows in sight, so that a long list never holds up the heartbeat. -->
<script lang="ts" generics="Item extends { id: string }">
  import type { Snippet } from 'svelte';
  import { rem } from './theme.svelte';

  const { label, items, row }: { label: string; items: Item[]; row: Snippet<[Item]> } = $props();

  const ROW_HEIGHT = rem(4.6);
  /** Rows beyond each edge, which Tab can reach and so scroll to. */
  const SPARE_ROWS = 4;

  let height = $state(0);
  let scrolled = $state(0);
  const first = $derived(Math.max(0, Math.floor(scrolled / ROW_HEIGHT) - SPARE_ROWS));
  const shown = $derived(items.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 2 * SPARE_ROWS));
</script>

<div class="grow" bind:clientHeight={height} onscroll={(event) => (scrolled = event.currentTarget.scrollTop)}>
  <ul
    aria-label={label}
    style:height="{items.length * ROW_HEIGHT}px"
    style:padding-top="{first * ROW_HEIGHT}px"
  >
    {#each shown as item, index (item.id)}
      <li style:height="{ROW_HEIGHT}px" aria-posinset={first + index + 1} aria-setsize={items.length}>
        {@render row(item)}
      </li>
    {/each}
  </ul>
</div>

<style>
  div {
    overflow-y: auto;
    overflow-anchor: none;
  }
</style>
