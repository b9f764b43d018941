<script lang="ts">
  import { TRACES } from './traces';

  const { trace, value }: { trace: keyof typeof TRACES; value?: string } = $props();
  const { name, width, dash } = $derived(TRACES[trace]);
</script>

<span class="row">
  <svg width="18" height="6" aria-hidden="true">
    <path d="M0 3h18" stroke="var(--{trace})" stroke-width={width + 0.5} stroke-dasharray={dash.join(' ')} />
  </svg>
  <span class="caption">{name}</span>
  {#if value}<span class="number">{value}</span>{/if}
</span>

<style>
  .row {
    flex: none;
    gap: 0.3rem;
  }

  .number {
    width: 3rem;
    font-size: var(--text-small);
    font-weight: 620;
  }
</style>
