<script lang="ts">
  import { fixed } from '../text/format';
  import { theme } from '../ui/theme.svelte';
  import { bottomAxis, leftAxis } from './axis';
  import Plot from './Plot.svelte';

  const { objective }: { objective: number[] } = $props();

  const rounds = $derived(objective.map((_, round) => round + 1));
</script>

<div class="stack">
  <Plot
    label="The objective went from {fixed(objective[0], 3)} to {fixed(objective.at(-1), 3)}"
    data={[rounds, objective]}
    options={() => ({
      scales: { x: { time: false, range: (_, __, last) => [1, Math.max(2, last)] } },
      axes: [bottomAxis(String), { ...leftAxis((value) => String(Number(value.toPrecision(4)))), size: 52 }],
      series: [{}, { stroke: theme.token('accent'), width: 2, points: { show: true, size: 5 } }],
    })}
  />
</div>

<style>
  div {
    flex: 1 0 9rem;
  }
</style>
