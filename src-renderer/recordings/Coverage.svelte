<!-- How much of each terrain the next retrain has to learn from. -->
<script lang="ts">
  import { secondsByTerrain, teaches } from '../station/library';
  import { settings } from '../station/settings';
  import { station } from '../station/station.svelte';
  import { terrainColour } from '../station/terrains.svelte';
  import { minutes } from '../text/format';
  import Bars from '../ui/Bars.svelte';
  import { ENOUGH_SECONDS, whatIsMissing } from './coverage';

  /** The rest are summed, which leaves room for the list. */
  const MOST_BARS = 8;

  const recordings = $derived(station.library.recordings);
  const terrains = $derived(settings.value.terrains);
  const hint = $derived(whatIsMissing(recordings, terrains));
  const bars = $derived.by(() => {
    const totals = [...secondsByTerrain(recordings.filter(teaches))].sort(([, a], [, b]) => b - a);
    const rest = totals.length > MOST_BARS ? totals.splice(MOST_BARS - 1) : [];
    if (rest.length > 0)
      totals.push([`${rest.length} others`, rest.reduce((sum, [, value]) => sum + value, 0)]);
    return totals.map(([name, value]) => ({
      name,
      value,
      text: minutes(value),
      colour: terrainColour(name),
    }));
  });
</script>

<div class="stack" role="group" aria-label="Minutes for each terrain">
  {#if bars.length > 0}<Bars {bars} atLeast={ENOUGH_SECONDS} />{/if}
  {#if hint}<p class="caption">{hint}</p>{/if}
</div>
