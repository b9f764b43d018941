<!-- One item of the bar: a caption over a value, which opens the view that says more. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Tone } from '../ui/tone';
  import { navigation, type View } from './navigation.svelte';

  interface Props {
    caption: string;
    view: View;
    tone?: Tone;
    children: Snippet;
  }
  const { caption, view, tone, children }: Props = $props();

  function follow(event: MouseEvent): void {
    event.preventDefault();
    navigation.show(view);
  }
</script>

<a class="button quiet" href="#{view}" data-tone={tone} onclick={follow}>
  <span class="caption clip">{caption}</span>
  <span class="row">
    <span class="dot"></span>
    <span class="value number clip">{@render children()}</span>
  </span>
</a>

<style>
  a {
    display: grid;
    flex: 0 1 auto;
    align-content: center;
    justify-content: stretch;
    gap: 0;
    height: 3.3rem;
    padding: 0 var(--space-2);
    text-align: left;
  }

  [data-tone='error'] .value,
  [data-tone='warning'] .value {
    color: var(--tone);
  }
</style>
