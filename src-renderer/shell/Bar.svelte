<script lang="ts">
  import { modelName } from '../models/models';
  import { station } from '../station/station.svelte';
  import { bytes, clock, counted, delay, words } from '../text/format';
  import ModeControls from './ModeControls.svelte';
  import Readout from './Readout.svelte';
  import SensorAges from './SensorAges.svelte';
  import StatusLine from './StatusLine.svelte';

  const link = $derived(station.link);
  const problems = $derived(link?.problems.length ?? 0);
  const robot = $derived(station.state?.simulator ? 'Simulator' : (station.state?.profile.name ?? 'Robot'));
  const deployed = $derived(station.state?.deployed);
  const unusable = $derived(Boolean(station.state?.deployedProblem));
  const recording = $derived(station.live?.recording);
</script>

<header>
  <div class="bar row">
    <div class="link row">
      <Readout
        caption={problems > 0 ? `${robot} · ${counted(problems, 'problem')}` : robot}
        view="robot"
        tone={station.linked ? (problems > 0 ? 'warning' : 'good') : 'error'}
      >
        {#if link?.state === 'up'}{delay(link.latency)} · {bytes(link.bytesPerSecond)}/s{:else}No link{/if}
      </Readout>
    </div>
    <SensorAges />
    <div class="rest row grow">
      <Readout
        caption={unusable ? 'Model cannot drive' : 'Model'}
        view="models"
        tone={deployed ? (unusable ? 'warning' : 'good') : undefined}
      >
        {deployed ? modelName(deployed.id) : 'None deployed'}
      </Readout>
      <div class="recording">
        <Readout caption="Recording" view="recordings" tone={recording ? 'error' : undefined}>
          {#if !recording}Off{:else}
            {clock(recording.seconds)}
            {recording.kind === 'demonstration'
              ? (station.state?.terrain ?? 'unlabelled')
              : words(recording.kind)}
          {/if}
        </Readout>
      </div>
    </div>
    <ModeControls />
  </div>
  <StatusLine />
</header>

<style>
  .bar {
    height: 4.3rem;
    padding: 0 var(--space-3) 0 var(--space-2);
    background: var(--surface);
  }

  .link {
    flex: 0 1 12.5rem;
  }

  .rest {
    padding-left: var(--space-2);
    border-left: 1px solid var(--line);
  }

  .recording {
    display: flex;
    flex: none;
    max-width: 10rem;
  }
</style>
