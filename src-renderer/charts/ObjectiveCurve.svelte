<script lang="ts">
  import type uPlot from 'uplot';
  import { theme } from '../ui/theme.svelte';
  import { bottomAxis, leftAxis } from './axis';
  import Plot from './Plot.svelte';

  const { objective }: { objective: number[] } = $props();

  const rounds = $derived(objective.map((_, round) => round + 1));
  /** The first round can dwarf the rest. */
  const steep = $derived(Math.min(...objective) > 0 && Math.max(...objective) > 20 * Math.min(...objective));
  const DECADES: uPlot.Axis = {
    splits: (_, __, low, high) => decades(low, high),
    filter: (_, splits) => splits,
  };
  const LINEAR = 1;
  const LOGARITHMIC = 3;

  function short(value: number): string {
    const rounded = Number(value.toPrecision(3));
    return rounded > 0 && rounded < 0.001 ? rounded.toExponential() : String(rounded);
  }

  function decades(low: number, high: number): number[] {
    const first = Math.ceil(Math.log10(low));
    return Array.from(
      { length: Math.floor(Math.log10(high)) - first + 1 },
      (_, step) => 10 ** (first + step),
    );
  }
</script>

<div class="stack">
  <Plot
    label="The objective went from {objective.at(0)?.toPrecision(3)} to {objective.at(-1)?.toPrecision(3)}"
    data={[rounds, objective]}
    options={() => ({
      scales: {
        x: { time: false, range: (_, __, last) => [1, Math.max(2, last)] },
        y: { distr: steep ? LOGARITHMIC : LINEAR },
      },
      axes: [bottomAxis(String), { ...leftAxis(short), size: 52, ...(steep && DECADES) }],
      series: [{}, { stroke: theme.token('accent'), width: 2, points: { show: true, size: 5 } }],
    })}
  />
</div>

<style>
  div {
    flex: 1 0 9rem;
  }
</style>
