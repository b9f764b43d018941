<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { navigation } from '../shell/navigation.svelte';

  const { title, children, footer }: { title: string; children: Snippet; footer?: Snippet } = $props();

  const opener = document.activeElement;
  const close = (): void => void (navigation.dialog = null);

  /** Not `showModal`, which would put the stop button out of reach. */
  function open(dialog: HTMLDialogElement): () => void {
    dialog.show();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && close()} />

<div class="scrim">
  <dialog class="card" aria-label={title} {@attach open}>
    <div class="row">
      <h2 class="title grow">{title}</h2>
      <button class="quiet icon" aria-label="Close" onclick={close}><X /></button>
    </div>
    <div class="body stack">{@render children()}</div>
    {#if footer}<div class="footer row">{@render footer()}</div>{/if}
  </dialog>
</div>

<style>
  .scrim {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template-rows: 100%;
    place-items: center;
    padding: var(--space-4);
    background: var(--scrim);
  }

  dialog {
    position: static;
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    width: 42rem;
    max-height: 100%;
    padding: var(--space-4) var(--space-5);
    border-color: var(--line-strong);
    color: inherit;
  }

  .body {
    gap: var(--space-3);
    margin: -3px;
    padding: 3px;
    overflow-y: auto;
  }

  .footer {
    justify-content: end;
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }
</style>
