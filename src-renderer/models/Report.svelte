<script lang="ts">
  import { TICK } from '../../src-shared/behaviour';
  import type { ModelReport } from '../../src-shared/protocol/models';
  import ObjectiveCurve from '../charts/ObjectiveCurve.svelte';
  import { counted, delay, minutes, percent, sentence } from '../text/format';
  import { sensorName } from '../text/names';
  import Bars from '../ui/Bars.svelte';
  import Callout from '../ui/Callout.svelte';
  import Figures from '../ui/Figures.svelte';
  import Section from '../ui/Section.svelte';
  import ConfusionMatrix from './ConfusionMatrix.svelte';
  import TerrainTable from './TerrainTable.svelte';
  import TrainedOn from './TrainedOn.svelte';

  const { report }: { report: ModelReport } = $props();

  const { terrains, heldOut, importance, options, trainedOn } = $derived(report);
  const bar = (name: string, value: number): { name: string; value: number; text: string } => ({
    name,
    value,
    text: percent(value),
  });
  const modalities = $derived(
    Object.entries(importance.modalities).map(([key, value]) => bar(sensorName(key), value)),
  );
  const steps = $derived(
    importance.steps.map((value, k) => bar(k === 0 ? 'Now' : `${delay(k * TICK)} ago`, value)),
  );
</script>

<div class="card">
  <Figures
    large
    figures={{
      'Held-out accuracy': percent(heldOut?.accuracy, 1),
      Terrains: String(terrains.length),
      Driving: minutes(terrains.reduce((sum, { seconds }) => sum + seconds, 0)),
      History: counted(options.history, 'step'),
      'λ₁, λ₂': [options.lambda1, options.lambda2].map((value) => Number(value.toPrecision(2))).join(', '),
    }}
  />
</div>
{#each report.warnings as warning, index (index)}<Callout tone="warning">{sentence(warning)}</Callout>{/each}
<div class="cards">
  <Section title="Pace and response" card><TerrainTable {terrains} /></Section>
  <Section title="Confusion" card>
    {#if heldOut}
      <ConfusionMatrix score={heldOut} />
    {:else if terrains.length === 1}
      <p class="muted">It knows one terrain, so there is nothing to tell apart.</p>
    {:else}
      <p class="muted">There was too little driving to hold any out. Record more, then retrain.</p>
    {/if}
  </Section>
  <Section title="Importance of modalities" card>
    <Bars bars={modalities.toSorted((a, b) => b.value - a.value)} />
  </Section>
  <Section title="Importance of time steps" card><Bars bars={steps} /></Section>
  <Section title="Objective, by round" card><ObjectiveCurve objective={report.objective} /></Section>
  <Section title="Trained on {counted(trainedOn.length, 'recording')}" card>
    <TrainedOn recordings={trainedOn} />
  </Section>
</div>

<style>
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 30rem), 1fr));
    gap: var(--space-3);
  }
</style>
