import { ColorManagement, LinearSRGBColorSpace, WebGLRenderer } from 'three';

const FENCE_POLL_MS = 4;

// Tokens go to the screen as they are, so that the scene matches its legend.
ColorManagement.enabled = false;

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

function isAccelerated(): boolean {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2', { failIfMajorPerformanceCaveat: true });
  const info = gl?.getExtension('WEBGL_debug_renderer_info');
  const name = info ? String(gl?.getParameter(info.UNMASKED_RENDERER_WEBGL)) : '';
  return gl !== null && !/swiftshader|llvmpipe|software|basic render/i.test(name);
}

/** Null where there is no WebGL. */
export function createRenderer(canvas: OffscreenCanvas): WebGLRenderer | null {
  const context = canvas.getContext('webgl2', { antialias: isAccelerated(), alpha: false });
  if (!context) return null;
  const renderer = new WebGLRenderer({ canvas, context });
  renderer.outputColorSpace = LinearSRGBColorSpace;
  return renderer;
}

/** Drawing only queues work. Waiting for it shows what a frame costs, and keeps frames from piling up. */
export async function finishFrame(renderer: WebGLRenderer): Promise<void> {
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  gl.flush();
  while (gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) await sleep(FENCE_POLL_MS);
  gl.deleteSync(fence);
}
