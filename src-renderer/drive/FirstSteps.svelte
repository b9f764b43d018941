<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import RetrainButton from '../models/RetrainButton.svelte';
  import SamplesButton from '../recordings/SamplesButton.svelte';
  import { secondsByTerrain, teaches } from '../station/library';
  import { changeSettings } from '../station/settings';
  import { station } from '../station/station.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { route, scenarioRoute } from './route';

  const demonstrated = $derived(secondsByTerrain(station.library.recordings.filter(teaches)).size > 0);
  const hasSamples = $derived(station.library.recordings.some(({ kind }) => kind === 'sample'));
  const step = $derived(station.state?.deployed ? 3 : demonstrated ? 2 : 1);
</script>

<section class="card stack" aria-label="First steps">
  <div class="row">
    <h2 class="grow">
      <span class="tag" data-tone="good">{step} of 3</span>
      {['Show it how to drive', 'Teach it', 'Let it drive'][step - 1]}
    </h2>
    <IconButton label="Hide first steps" Icon={X} onclick={() => changeSettings({ guidance: false })} />
  </div>
  {#if step === 1}
    <p class="muted">
      Press Arm, check the terrain, and press Record. Then hold <kbd>Shift</kbd> and drive with W A S D.
    </p>
    <SamplesButton />
  {:else if step === 2}
    <p class="muted">It learns each terrain, and your pace on it, from what you recorded.</p>
    <RetrainButton />
    {#if !hasSamples}<SamplesButton />{/if}
  {:else}
    <p class="muted">
      {route.value.length + scenarioRoute().length === 0
        ? 'Click the ground to lay a route, then press Go.'
        : 'Press Go, and it follows the route.'}
      <kbd>Space</kbd> stops the robot at any time.
    </p>
  {/if}
</section>

<style>
  .row {
    margin: -0.4rem -0.5rem -0.4rem 0;
  }

  .tag {
    margin-right: var(--space-1);
  }
</style>
