<script lang="ts">
  import type { Component, Snippet } from 'svelte';

  interface Props {
    Icon: Component;
    title: string;
    text: string;
    children?: Snippet;
  }
  const { Icon, title, text, children }: Props = $props();
</script>

<div class="empty stack">
  <span class="sign"><Icon /></span>
  <h2 class="title">{title}</h2>
  <p class="muted">{text}</p>
  <div class="row">{@render children?.()}</div>
</div>

<style>
  .empty {
    align-items: center;
    justify-content: center;
    gap: var(--space-3);
    height: 100%;
    padding: var(--space-5);
    text-align: center;
  }

  .sign {
    padding: var(--space-4);
    border-radius: 50%;
    background: var(--accent-wash);
    color: var(--accent);
    font-size: 2rem;
    line-height: 0;
  }

  p {
    max-width: 34rem;
  }
</style>
