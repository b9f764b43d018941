import type uPlot from 'uplot';
import { rem, theme } from '../ui/theme.svelte';

function axis(text: (value: number) => string, size: number, space: number): uPlot.Axis {
  return {
    size: rem(size),
    space: rem(space),
    gap: 4,
    stroke: theme.token('muted'),
    font: `${rem(0.85)}px ${theme.token('font')}`,
    grid: { stroke: theme.token('line'), width: 1 },
    ticks: { show: false },
    values: (_, splits) => splits.map(text),
  };
}

/** Falls only on whole numbers. */
export function bottomAxis(text: (value: number) => string): uPlot.Axis {
  return { ...axis(text, 1.4, 4.5), incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500] };
}

export function leftAxis(text: (value: number) => string): uPlot.Axis {
  return axis(text, 3, 1.5);
}
