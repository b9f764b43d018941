<script lang="ts">
  import uPlot from 'uplot';

  interface Props {
    label: string;
    /** Runs again, and the plot is rebuilt, when a token that it read changes. */
    options: () => Pick<uPlot.Options, 'series' | 'axes' | 'scales' | 'hooks'>;
    data: uPlot.AlignedData;
  }
  const { label, options, data }: Props = $props();

  let host: HTMLElement;
  let width = $state(0);
  let height = $state(0);
  let plot = $state.raw<uPlot>();

  $effect(() => {
    const quiet = { cursor: { show: false }, legend: { show: false } };
    const made = new uPlot({ width: 0, height: 0, padding: [8, 14, 0, 0], ...quiet, ...options() }, [], host);
    plot = made;
    return () => made.destroy();
  });
  $effect(() => plot?.setSize({ width, height }));
  $effect(() => plot?.setData(data));
</script>

<div role="img" aria-label={label} bind:this={host} bind:clientWidth={width} bind:clientHeight={height}></div>

<style>
  div {
    flex: 1;
    contain: strict;
  }
</style>
