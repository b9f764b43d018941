<!-- What the robot sees, and beneath it what is made of that. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { CameraView } from '../../src-shared/protocol/views';
  import { station } from '../station/station.svelte';
  import { drawHog, drawLbp } from './camera-overlays';

  interface Props {
    view: CameraView | null;
    /** Called once the station draws other overlays. */
    onoverlays?: () => void;
    children?: Snippet;
  }
  const { view, onoverlays, children }: Props = $props();

  async function toggle(overlay: 'hog' | 'lbp'): Promise<void> {
    const shown = { hog: Boolean(view?.hog), lbp: Boolean(view?.lbp) };
    if (await station.act('setOverlays', { ...shown, [overlay]: !shown[overlay] })) onoverlays?.();
  }
</script>

<div class="camera">
  {#if view}
    {@const { left, top, right, bottom } = view.region}
    {@const { hog, lbp } = view}
    <div class="picture">
      <img src={view.image} alt="The robot’s camera" />
      <div
        class="region"
        title="The ground that the model looks at"
        style:inset="{top * 100}% {(1 - right) * 100}% {(1 - bottom) * 100}% {left * 100}%"
      >
        {#if lbp}<canvas aria-label="LBP overlay" {@attach (canvas) => drawLbp(canvas, lbp)}></canvas>{/if}
        {#if hog}<canvas class="hog" aria-label="HOG overlay" {@attach (canvas) => drawHog(canvas, hog)}
          ></canvas>{/if}
      </div>
      <div class="tools row">
        {#each ['hog', 'lbp'] as const as overlay (overlay)}
          <button aria-pressed={view[overlay] !== null} onclick={() => toggle(overlay)}>
            {overlay.toUpperCase()}
          </button>
        {/each}
      </div>
    </div>
  {/if}
  {#if children}<div class="below stack">{@render children()}</div>{/if}
</div>

<style>
  .camera {
    flex: none;
    width: clamp(15rem, 16vw, 24rem);
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  .picture {
    position: relative;
  }

  img {
    display: block;
    width: 100%;
    max-height: 28vh;
  }

  .region {
    position: absolute;
    border: 1px solid white;
    box-shadow: 0 0 0 1px var(--scrim);
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  .hog {
    background: var(--scrim);
  }

  .tools {
    position: absolute;
    top: var(--space-1);
    right: var(--space-1);
    gap: var(--space-1);
  }

  .camera :global(button) {
    height: 1.9rem;
    padding: 0 var(--space-2);
    font-size: var(--text-small);
  }

  .below {
    gap: var(--space-1);
    padding: var(--space-2) var(--space-3);
  }
</style>
