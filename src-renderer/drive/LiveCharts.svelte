<script lang="ts">
  import { untrack } from 'svelte';
  import StripCharts from '../charts/StripCharts.svelte';
  import { makeStrip } from '../charts/traces';
  import { station } from '../station/station.svelte';

  // Every tick is drawn, but only as often as the readings change.
  const strip = $derived.by(() => {
    const now = station.live?.time ?? 0;
    const ticks = untrack(() => station.history.ticks).filter(({ time }) => time <= now);
    const times = ticks.map(({ time }) => time - now);
    return makeStrip(times, (channel, trace, index) => ticks[index][trace][channel]);
  });
</script>

<StripCharts {strip} />
