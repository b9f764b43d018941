<!-- The canvas, and the worker that draws on it. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { listenForGestures } from './gestures';
  import type { FromScene, SceneState, ToScene } from './messages';

  interface Props extends Omit<SceneState, 'size'> {
    onreport: (message: FromScene) => void;
  }
  const props: Props = $props();

  const worker = new Worker(new URL('./worker/scene.worker.ts', import.meta.url), { type: 'module' });
  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);

  export function send(message: ToScene): void {
    worker.postMessage(message);
  }

  /** Each part goes only when it has changed, and nothing is drawn otherwise. */
  function forward<Key extends keyof SceneState>(key: Key, read: () => SceneState[Key]): void {
    const value = $derived.by(read);
    $effect(() => send({ type: 'set', change: { [key]: value } }));
  }

  const KEYS = [
    'map',
    'pose',
    'expectedPose',
    'route',
    'actual',
    'expected',
    'camera',
    'colouring',
    'palette',
  ] as const;
  for (const key of KEYS) forward(key, () => props[key]);
  forward('size', () => ({
    width: width || 1,
    height: height || 1,
    pixelRatio: Math.min(2, devicePixelRatio),
  }));

  onMount(() => {
    worker.onmessage = ({ data }: MessageEvent<FromScene>) => props.onreport(data);
    worker.onerror = () => props.onreport({ type: 'unavailable' });
    listenForGestures(canvas, send);
    const offscreen = canvas.transferControlToOffscreen();
    worker.postMessage({ type: 'start', canvas: offscreen } satisfies ToScene, [offscreen]);
    return () => worker.terminate();
  });
</script>

<div role="img" aria-label="3D scene" bind:clientWidth={width} bind:clientHeight={height}>
  <canvas bind:this={canvas}></canvas>
</div>

<style>
  div,
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    touch-action: none;
  }
</style>
