import { listenForGestures } from './gestures';
import type { FromScene, ToScene } from './messages';

type Listener = (report: FromScene) => void;

/** One canvas and one worker serve every view: starting WebGL again would stall a small computer under way. */
class Stage {
  readonly #canvas = document.createElement('canvas');
  readonly #worker = new Worker(new URL('./worker/scene.worker.ts', import.meta.url), { type: 'module' });
  #listener: Listener | null = null;
  #unavailable = false;

  constructor() {
    this.#worker.onmessage = ({ data }: MessageEvent<FromScene>) => this.#report(data);
    this.#worker.onerror = () => this.#report({ type: 'unavailable' });
    listenForGestures(this.#canvas, (message) => this.send(message));
    const canvas = this.#canvas.transferControlToOffscreen();
    this.#worker.postMessage({ type: 'start', canvas } satisfies ToScene, [canvas]);
  }

  send(message: ToScene): void {
    this.#worker.postMessage(message);
  }

  showIn(host: HTMLElement, listener: Listener): void {
    // Until it is drawn again, it holds the last view's picture.
    this.#canvas.hidden = true;
    host.append(this.#canvas);
    this.#listener = listener;
    if (this.#unavailable) listener({ type: 'unavailable' });
  }

  #report(report: FromScene): void {
    if (report.type !== 'picked') this.#canvas.hidden = this.#unavailable = report.type === 'unavailable';
    this.#listener?.(report);
  }
}

export const stage = new Stage();
