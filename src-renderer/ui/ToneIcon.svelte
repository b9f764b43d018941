<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import OctagonAlert from '@lucide/svelte/icons/octagon-exclamation-point';
  import TriangleAlert from '@lucide/svelte/icons/triangle-exclamation-point';
  import type { Tone } from './tone';

  const { tone = 'info' }: { tone?: Tone } = $props();
  const Icon = $derived({ good: CircleCheck, info: Info, warning: TriangleAlert, error: OctagonAlert }[tone]);
</script>

<Icon />
