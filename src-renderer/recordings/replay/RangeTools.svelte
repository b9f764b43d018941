<!-- Selects a range without a pointer, and trims or relabels it. -->
<script lang="ts">
  import Scissors from '@lucide/svelte/icons/scissors';
  import X from '@lucide/svelte/icons/x';
  import type { RecordingSummary, TimeRange } from '../../../src-shared/protocol/recordings';
  import { clock } from '../../text/format';
  import IconButton from '../../ui/IconButton.svelte';
  import TerrainField from '../../ui/TerrainField.svelte';
  import { edit, relabel } from '../recordings';
  import type { Player } from './player.svelte';

  const { recording, player }: { recording: RecordingSummary; player: Player } = $props();

  /** An idle stretch this near an end of the recording runs up to it. */
  const EDGE_SECONDS = 1;

  let terrain = $state('');
  const { seconds, trim } = $derived(recording);
  const { start, end } = $derived(player.selection ?? { start: 0, end: seconds });
  const disabled = $derived(end <= start);
  const active = $derived({
    start: player.idle.find((idle) => idle.start < EDGE_SECONDS)?.end ?? 0,
    end: player.idle.findLast((idle) => idle.end > seconds - EDGE_SECONDS)?.start ?? seconds,
  });
  const hasIdleEnds = $derived(active.start < active.end && active.end - active.start < seconds);

  function select(range: TimeRange | null): void {
    player.selection = range;
  }

  function trimTo(range: TimeRange | null): void {
    void edit(recording, { trim: range });
    select(null);
  }

  function label(event: SubmitEvent): void {
    event.preventDefault();
    void relabel(recording, start, end, terrain.trim());
  }
</script>

<form class="row wrap" aria-label="Range" onsubmit={label}>
  <button
    type="button"
    onclick={() => select({ start: player.time, end: end > player.time ? end : seconds })}
  >
    From here
  </button>
  <button type="button" onclick={() => select({ start: start < player.time ? start : 0, end: player.time })}>
    To here
  </button>
  <span class="range row">
    {#if player.selection}
      <span class="number">{clock(start)} – {clock(end)}</span>
      <IconButton label="Select all of it" Icon={X} onclick={() => select(null)} />
    {:else}
      <span class="muted">All of it</span>
    {/if}
  </span>
  <TerrainField bind:value={terrain} />
  <button disabled={disabled || terrain.trim() === ''}>Relabel</button>
  <button type="button" {disabled} onclick={() => relabel(recording, start, end, null)}>Unlabel</button>
  {#if trim && !player.selection}
    <button type="button" {disabled} onclick={() => trimTo(null)}><Scissors />Undo trim</button>
  {:else if hasIdleEnds && !player.selection}
    <button type="button" {disabled} onclick={() => trimTo(active)}><Scissors />Trim idle ends</button>
  {:else}
    <button type="button" disabled={disabled || !player.selection} onclick={() => trimTo({ start, end })}>
      <Scissors />Trim to range
    </button>
  {/if}
</form>

<style>
  .range {
    flex: none;
    justify-content: center;
    gap: 0;
    min-width: 8.5rem;
  }
</style>
