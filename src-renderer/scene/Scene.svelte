<script lang="ts" module>
  import type { CameraMode, Colouring } from './messages';

  // Kept when the operator changes view.
  let camera = $state<CameraMode>('follow');
  let colourBy = $state<Colouring>('height');
</script>

<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Snippet } from 'svelte';
  import { clamp, type Point2, type Pose2, type Transform } from '../../src-shared/geometry';
  import Callout from '../ui/Callout.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { theme } from '../ui/theme.svelte';
  import Legend from './Legend.svelte';
  import { PALETTE_TOKENS, RAMP_STOPS } from './messages';
  import type { FromScene, Palette, SceneContent, ValueRange } from './messages';
  import Plan from './Plan.svelte';
  import { stage } from './stage';
  import { steady } from './steady';
  import Viewport from './Viewport.svelte';

  interface Props {
    content: SceneContent;
    onpick?: (point: Point2) => void;
    /** Laid over the scene, down its left and right sides. */
    left?: Snippet;
    right?: Snippet;
  }
  const { content, onpick, left, right }: Props = $props();

  const CAMERAS = [
    ['follow', 'Follow'],
    ['top', 'Top'],
    ['free', 'Free'],
  ] as const;
  const COLOURINGS = [
    ['height', 'Height'],
    ['slope', 'Slope'],
    ['variance', 'Variance'],
  ] as const;
  const ZOOM_STEP = 1.4;
  const PLAN_SCALE_LIMITS = [5, 120] as const;

  let progress = $state<'starting' | 'drawn' | 'unavailable'>('starting');
  let range = $state.raw<ValueRange | null>(null);
  let pixelsPerMetre = $state(32);

  const steadyPose = steady<Transform>();
  const steadyExpected = steady<Pose2>();
  const pose = $derived(steadyPose(content.pose));
  const expectedPose = $derived(steadyExpected(content.expectedPose));
  const palette = $derived(
    Object.fromEntries(PALETTE_TOKENS.map((name) => [name, theme.token(name)])) as Palette,
  );
  const colouring = $derived({
    by: colourBy,
    ramp: RAMP_STOPS.map((stop) => theme.token(`${colourBy}-${stop}`)),
  });

  function onreport(report: FromScene): void {
    if (report.type === 'picked') return onpick?.(report.point);
    progress = report.type;
    range = report.type === 'drawn' ? report.range : null;
  }

  function zoom(factor: number): void {
    stage.send({ type: 'zoom', factor });
    pixelsPerMetre = clamp(Math.round(pixelsPerMetre / factor), ...PLAN_SCALE_LIMITS);
  }
</script>

<section class="scene" class:picking={onpick} aria-label="Scene" aria-busy={progress === 'starting'}>
  <Viewport scene={{ ...content, pose, expectedPose, camera, colouring, palette }} {onreport} />
  {#if progress === 'unavailable'}<Plan {content} {pixelsPerMetre} {onpick} />{/if}
  <div class="overlay">
    <div class="column left stack">
      <div class="tools row wrap">
        {#if progress !== 'unavailable'}
          <Segmented label="Camera" options={CAMERAS} bind:value={camera} />
          <Segmented label="Colour the map by" options={COLOURINGS} bind:value={colourBy} />
        {/if}
        <button class="icon" aria-label="Zoom in" onclick={() => zoom(1 / ZOOM_STEP)}><Plus /></button>
        <button class="icon" aria-label="Zoom out" onclick={() => zoom(ZOOM_STEP)}><Minus /></button>
      </div>
      <div class="notes stack">
        {#if progress === 'unavailable'}
          <Callout tone="info">
            WebGL is not available, so this is a flat plan with no elevation map. Driving and stopping still
            work.
          </Callout>
        {/if}
        {@render left?.()}
      </div>
      <Legend {colouring} {range} />
    </div>
    <div class="column right stack">{@render right?.()}</div>
  </div>
</section>

<style>
  .scene {
    position: relative;
    flex: 1;
    overflow: hidden;
    background: var(--scene-sky);
    cursor: grab;
  }

  .picking {
    cursor: crosshair;
  }

  .overlay {
    position: absolute;
    inset: var(--space-3);
    display: flex;
    gap: var(--space-3);
    cursor: auto;
    pointer-events: none;
  }

  .column > :global(:not(.notes)),
  .notes > :global(*) {
    pointer-events: auto;
  }

  .left {
    flex: 1;
    align-items: start;
  }

  .right {
    flex: none;
    align-items: end;
    justify-content: space-between;
  }

  .notes {
    flex: 1;
    width: 22rem;
    min-height: 0;
  }

  .tools {
    gap: var(--space-1);
  }

  .icon {
    border-color: var(--line);
    background: var(--surface);
  }
</style>
