const SHORTEST_FRAME_MS = 1000 / 30;
/** Rest this many times as long as a frame took: software WebGL shares its cores with the control loop. */
const REST_RATIO = 3;
const SLOW_MS = 90;
const FAST_MS = 30;
const RESOLUTIONS = [1, 0.75, 0.5];
/** One slow frame may only be a shader being compiled. */
const FRAMES_TO_DECIDE = 5;

/** Decides from the cost of frames how long to rest, and at what resolution to draw. */
export class Pacer {
  #level = 0;
  #costs: number[] = [];

  get resolution(): number {
    return RESOLUTIONS[this.#level];
  }

  restAfter(costMs: number): number {
    this.#costs = [...this.#costs.slice(1 - FRAMES_TO_DECIDE), costMs];
    if (this.#costs.length === FRAMES_TO_DECIDE) {
      if (Math.min(...this.#costs) > SLOW_MS) this.#changeLevel(1);
      else if (Math.max(...this.#costs) < FAST_MS) this.#changeLevel(-1);
    }
    return Math.max(SHORTEST_FRAME_MS - costMs, Math.min(costMs, ...this.#costs) * REST_RATIO);
  }

  #changeLevel(step: number): void {
    if (RESOLUTIONS[this.#level + step] === undefined) return;
    this.#level += step;
    this.#costs = [];
  }
}
