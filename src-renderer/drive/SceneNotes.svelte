<!-- What needs the operator's eye, over the scene: every alert, and the one most pressing offer. -->
<script lang="ts">
  import DeployOffer from '../models/DeployOffer.svelte';
  import { newDemonstrations } from '../models/models';
  import RetrainButton from '../models/RetrainButton.svelte';
  import { isRecordingByHand } from '../station/actions';
  import { settings } from '../station/settings';
  import { station } from '../station/station.svelte';
  import { counted, sentence } from '../text/format';
  import Callout from '../ui/Callout.svelte';
  import JobProgress from '../ui/JobProgress.svelte';
  import CorrectionOffer from './CorrectionOffer.svelte';
  import FirstSteps from './FirstSteps.svelte';
  import LabelOffer from './LabelOffer.svelte';

  const { job, correction, offer } = $derived(station.state ?? { job: null, correction: null, offer: null });
  const hasArrived = $derived(station.library.recordings.some(({ run }) => run?.outcome === 'goal'));
  const fresh = $derived(newDemonstrations());
  const unlabelled = $derived.by(() => {
    const last = station.library.recordings.at(-1);
    return last?.kind === 'demonstration' && !last.excluded && last.labels.length === 0 ? last : null;
  });
</script>

<div class="alerts stack" role="log" aria-label="Alerts">
  {#each station.live?.alerts ?? [] as { text }, index (index)}
    <Callout tone="warning">{sentence(text)}</Callout>
  {/each}
</div>
{#if job}
  <div class="card"><JobProgress /></div>
{:else if station.driving && !station.moving && !isRecordingByHand()}
  {#if correction}
    {#key correction.id}<CorrectionOffer {correction} />{/key}
  {:else if offer}
    <DeployOffer {offer} />
  {:else if unlabelled}
    {#key unlabelled.id}<LabelOffer recording={unlabelled} />{/key}
  {:else if fresh.length > 0}
    <section class="card stack" aria-label="New demonstrations">
      <p>{counted(fresh.length, 'demonstration')} since the last training.</p>
      <RetrainButton />
    </section>
  {:else if settings.value.guidance && !hasArrived}
    <FirstSteps />
  {/if}
{/if}

<style>
  .alerts:not(:has(*)) {
    position: absolute;
  }
</style>
