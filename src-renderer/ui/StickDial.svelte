<script lang="ts">
  import type { Stick } from '../input/stick';

  const { stick }: { stick: Stick } = $props();

  const REACH = 33;
  const scale = $derived(REACH / Math.max(1, Math.hypot(stick.speed, stick.yawRate)));
</script>

<svg viewBox="-50 -50 100 100" aria-hidden="true" stroke="var(--line-strong)">
  <circle r="49" fill="var(--page)" />
  <path d="M-5-36 0-41l5 5M-5 36l5 5 5-5M-36-5l-5 5 5 5M36-5l5 5-5 5" fill="none" stroke-width="1.5" />
  <circle
    cx={-stick.yawRate * scale}
    cy={-stick.speed * scale}
    r="16"
    fill={stick.deadman ? 'var(--accent)' : 'var(--hover)'}
  />
</svg>

<style>
  svg {
    display: block;
    width: 100%;
  }
</style>
