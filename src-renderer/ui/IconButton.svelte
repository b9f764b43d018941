<script lang="ts">
  import type { Component } from 'svelte';

  interface Props {
    label: string;
    Icon: Component;
    disabled?: boolean;
    onclick: () => void;
  }
  const { label, Icon, disabled, onclick }: Props = $props();
</script>

<button type="button" class="quiet icon" aria-label={label} title={label} {disabled} {onclick}>
  <Icon />
</button>
