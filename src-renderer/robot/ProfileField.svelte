<script lang="ts">
  import type { Field } from './fields';
  import { setup } from './setup.svelte';

  let { field, value = $bindable() }: { field: Field; value: string } = $props();

  const list = $props.id();
  const role = $derived(/^topics\.(\w+)/.exec(field.path)?.[1]);
  const offered = $derived(setup.discovery?.topics.filter(({ roles }) => role && roles.includes(role)) ?? []);
</script>

<label class="field">
  <span>{field.label}</span>
  {#if field.choices}
    <select bind:value>
      {#each field.choices as [choice, name] (choice)}<option value={choice}>{name}</option>{/each}
    </select>
  {:else}
    <input
      bind:value
      list={offered.length > 0 ? list : null}
      placeholder={field.empty}
      inputmode={field.kind === 'number' ? 'decimal' : null}
      spellcheck="false"
      autocapitalize="off"
    />
  {/if}
</label>
{#if offered.length > 0}
  <datalist id={list}>
    {#each offered as { name, type }, index (index)}<option value={name}>{type}</option>{/each}
  </datalist>
{/if}
