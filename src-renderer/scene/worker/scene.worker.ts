// Draws the scene away from the page's thread, whose heartbeat must never wait for a frame.
import type { WebGLRenderer } from 'three';
import type { FromScene, SceneState, ToScene } from '../messages';
import { Pacer } from './pacer';
import { createRenderer, finishFrame, sleep } from './renderer';
import { World } from './world';

const world = new World();
const pacer = new Pacer();
/** The page sets all of it before it sends the canvas. */
const state = {} as SceneState;
let changed: Partial<SceneState> = {};
let renderer: WebGLRenderer | null = null;
let stale = false;
let drawing = false;
let lastFrame = 0;

const tell = (message: FromScene): void => postMessage(message);

function fit(target: WebGLRenderer): void {
  const { width, height, pixelRatio } = state.size;
  const ratio = pixelRatio * pacer.resolution;
  if (!changed.size && ratio === target.getPixelRatio()) return;
  target.setDrawingBufferSize(width, height, ratio);
  world.rig.camera.aspect = width / height;
  world.rig.camera.updateProjectionMatrix();
}

async function drawWhileStale(target: WebGLRenderer): Promise<void> {
  drawing = true;
  while (stale && !target.getContext().isContextLost()) {
    const start = performance.now();
    fit(target);
    stale = world.update(state, changed, (start - lastFrame) / 1000);
    changed = {};
    lastFrame = start;
    target.render(world.scene, world.rig.camera);
    tell({ type: 'drawn', range: world.terrain.range });
    await finishFrame(target);
    await sleep(pacer.restAfter(performance.now() - start));
  }
  drawing = false;
}

function redraw(): void {
  stale = true;
  // Thrown on, so that the page hears of it and falls back to the plan.
  if (renderer && !drawing) drawWhileStale(renderer).catch(reportError);
}

function start(canvas: OffscreenCanvas): void {
  renderer = createRenderer(canvas);
  if (!renderer) tell({ type: 'unavailable' });
  canvas.addEventListener('webglcontextlost', () => tell({ type: 'unavailable' }));
  canvas.addEventListener('webglcontextrestored', redraw);
}

onmessage = ({ data }: MessageEvent<ToScene>) => {
  switch (data.type) {
    case 'start':
      start(data.canvas);
      break;
    case 'set':
      Object.assign(state, data.change);
      Object.assign(changed, data.change);
      break;
    case 'drag':
      world.rig.drag(data.x, data.y, data.pan);
      break;
    case 'zoom':
      world.rig.zoom(data.factor);
      break;
    case 'pick': {
      const point = world.pick(data.x, data.y);
      if (point) tell({ type: 'picked', point });
    }
  }
  redraw();
};
