<!-- What needs the operator's eye, over the scene: every alert, and the one most pressing offer. -->
<script lang="ts">
  import DeployOffer from '../models/DeployOffer.svelte';
  import { settings } from '../station/settings';
  import { station } from '../station/station.svelte';
  import { sentence } from '../text/format';
  import Callout from '../ui/Callout.svelte';
  import JobProgress from '../ui/JobProgress.svelte';
  import CorrectionOffer from './CorrectionOffer.svelte';
  import FirstSteps from './FirstSteps.svelte';

  const { job, correction, offer } = $derived(station.state ?? { job: null, correction: null, offer: null });
  const hasArrived = $derived(station.library.recordings.some(({ run }) => run?.outcome === 'goal'));
</script>

<div class="alerts stack" role="log" aria-label="Alerts">
  {#each station.live?.alerts ?? [] as { text }, index (index)}
    <Callout tone="warning">{sentence(text)}</Callout>
  {/each}
</div>
{#if job}
  <div class="card"><JobProgress /></div>
{:else if station.driving && !station.moving}
  {#if correction}
    {#key correction.id}<CorrectionOffer {correction} />{/key}
  {:else if offer}
    <DeployOffer {offer} />
  {:else if settings.value.guidance && !hasArrived}
    <FirstSteps />
  {/if}
{/if}

<style>
  .alerts:not(:has(*)) {
    position: absolute;
  }
</style>
