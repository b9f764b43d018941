<script lang="ts">
  const { figures, large = false }: { figures: Record<string, string>; large?: boolean } = $props();
</script>

<dl class:large>
  {#each Object.entries(figures) as [name, value] (name)}
    <div>
      <dt class="caption">{name}</dt>
      <dd class="number">{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: var(--space-1) var(--space-3);
  }

  dd {
    font-weight: 620;
  }

  .large dd {
    font-size: var(--text-title);
  }
</style>
