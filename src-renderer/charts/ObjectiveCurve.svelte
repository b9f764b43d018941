<script lang="ts">
  import { theme } from '../ui/theme.svelte';
  import { bottomAxis, leftAxis } from './axis';
  import Plot from './Plot.svelte';

  const { objective }: { objective: number[] } = $props();

  const rounds = $derived(objective.map((_, round) => round + 1));
</script>

<div class="stack">
  <Plot
    label="The objective went from {objective.at(0)?.toPrecision(3)} to {objective.at(-1)?.toPrecision(3)}"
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
