<script lang="ts">
  import { onMount } from 'svelte';
  import StripCharts from '../charts/StripCharts.svelte';
  import { makeStrip, type Strip } from '../charts/traces';
  import { station } from '../station/station.svelte';

  /** Slower than the tick: the charts share their thread with the heartbeat. */
  const REDRAW_MS = 200;

  function recentStrip(): Strip {
    const { ticks } = station.history;
    const now = ticks.at(-1)?.time ?? 0;
    return makeStrip(
      ticks.map(({ time }) => time - now),
      (channel, trace, index) => ticks[index][trace][channel],
    );
  }

  let strip = $state.raw(recentStrip());

  onMount(() => {
    const timer = setInterval(() => (strip = recentStrip()), REDRAW_MS);
    return () => clearInterval(timer);
  });
</script>

<StripCharts {strip} />
