<!-- Over the scene: what is wrong with the replay, what was marked just now, and how a run went. -->
<script lang="ts">
  import type { RecordingSummary } from '../../../src-shared/protocol/recordings';
  import { modelName } from '../../models/models';
  import { sentence } from '../../text/format';
  import { metricFigures, outcomeName } from '../../text/names';
  import Callout from '../../ui/Callout.svelte';
  import Figures from '../../ui/Figures.svelte';
  import type { Player } from './player.svelte';

  const { recording, player }: { recording: RecordingSummary; player: Player } = $props();

  const MARK_SHOWN_SECONDS = 4;
  const mark = $derived(
    recording.marks.findLast(({ time }) => time <= player.time && player.time < time + MARK_SHOWN_SECONDS),
  );
</script>

{#if player.failure}
  <Callout tone="error">
    {sentence(player.failure)}
    {#snippet actions()}<button onclick={() => player.open()}>Try again</button>{/snippet}
  </Callout>
{:else if !player.columns}
  <Callout tone="info">Opening the recording…</Callout>
{:else if !player.columns.x.some(Number.isFinite)}
  <Callout tone="info">This recording has no pose, so there is no track to show.</Callout>
{/if}
{#if mark}<Callout tone="warning">{sentence(mark.text)}</Callout>{/if}
{#if recording.run}
  <section class="card stack" aria-label="Run">
    <p>
      <strong>{outcomeName(recording.run.outcome)}</strong>
      <span class="muted">· {modelName(recording.run.model)}</span>
    </p>
    <Figures figures={metricFigures(recording.run)} />
  </section>
{/if}

<style>
  section {
    gap: var(--space-1);
    padding: var(--space-2) var(--space-3);
  }
</style>
