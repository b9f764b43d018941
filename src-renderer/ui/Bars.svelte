<script lang="ts">
  interface Bar {
    name: string;
    value: number;
    text: string;
    colour?: string;
  }
  /** The longest bar fills the width, unless it is shorter than `atLeast`. */
  const { bars, atLeast = Number.MIN_VALUE }: { bars: Bar[]; atLeast?: number } = $props();

  const max = $derived(Math.max(atLeast, ...bars.map(({ value }) => value)));
</script>

<ul>
  {#each bars as { name, value, text, colour }, index (index)}
    <li>
      <span class="clip" title={name}>{name}</span>
      <progress {value} {max} style:--tone={colour} aria-hidden="true"></progress>
      <span class="number muted">{text}</span>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: fit-content(40%) 1fr auto;
    gap: 0.2rem var(--space-3);
  }

  li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: center;
  }

  .number {
    text-align: right;
  }
</style>
