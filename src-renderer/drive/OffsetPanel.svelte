<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { CHANNELS } from '../../src-shared/behaviour';
  import { settings } from '../station/settings';
  import { station } from '../station/station.svelte';
  import { percent } from '../text/format';
  import { metricFigures } from '../text/names';
  import Figures from '../ui/Figures.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Section from '../ui/Section.svelte';
  import Slider from '../ui/Slider.svelte';
  import Switch from '../ui/Switch.svelte';
  import ChannelOffset from './ChannelOffset.svelte';
  import { changeOffsets } from './offsets';

  const { reflection, strength, assist, method } = $derived(settings.value.offsets);
  const disabled = $derived(!station.driving);
</script>

<Section title="Offsets">
  {#snippet aside()}
    <Switch
      label="Self-reflection"
      checked={reflection}
      {disabled}
      onchange={(on) => changeOffsets({ reflection: on })}
    />
    <IconButton
      label="Reset offsets"
      Icon={RotateCcw}
      {disabled}
      onclick={() => station.act('resetOffsets', {})}
    />
  {/snippet}
  <div class="pair">
    {#each CHANNELS as channel (channel)}<ChannelOffset {channel} />{/each}
  </div>
  <div class="pair">
    <Slider
      label="Strength"
      value={strength}
      text={percent(strength)}
      disabled={disabled || !reflection}
      onchange={(value) => changeOffsets({ strength: value })}
    />
    <Switch
      label="Assist my driving"
      checked={assist}
      {disabled}
      onchange={(on) => changeOffsets({ assist: on })}
    />
  </div>
  <Figures figures={metricFigures(station.live?.metrics)} />
  <Switch
    label="Use the paper’s form, to compare"
    checked={method === 'paper'}
    disabled={disabled || !reflection}
    onchange={(on) => changeOffsets({ method: on ? 'paper' : 'response' })}
  />
</Section>

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: center;
    gap: var(--space-4);
  }
</style>
