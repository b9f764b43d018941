import type { Stick } from './stick';

// Codes name a key's place, so the cluster is the same on every layout and with Shift held.
const FORWARD = ['KeyW', 'ArrowUp'];
const BACK = ['KeyS', 'ArrowDown'];
const LEFT = ['KeyA', 'ArrowLeft'];
const RIGHT = ['KeyD', 'ArrowRight'];
const DEADMAN = ['ShiftLeft', 'ShiftRight'];
const STEERING = [...FORWARD, ...BACK, ...LEFT, ...RIGHT];
/** A key has no half way, and a full turn under way would spin the robot off its line. */
const TURN_UNDER_WAY = 0.6;

type Key = Pick<KeyboardEvent, 'code' | 'repeat' | 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey'>;

/** The keyboard as a stick, with Shift as its deadman. */
export class DriveKeys {
  readonly #held = new Set<string>();

  /** Tells whether the key steers. A repeat never presses a key that was cleared. */
  press(key: Key): boolean {
    // The system may keep the releases that follow one of its own shortcuts.
    if (key.ctrlKey || key.altKey || key.metaKey) {
      this.clear();
      return false;
    }
    const steers = STEERING.includes(key.code);
    if (!key.repeat && (steers || DEADMAN.includes(key.code))) this.#held.add(key.code);
    this.#checkDeadman(key);
    return steers;
  }

  release(key: Key): void {
    this.#held.delete(key.code);
    this.#checkDeadman(key);
  }

  clear(): void {
    this.#held.clear();
  }

  read(): Stick {
    const held = (codes: string[]): number => Number(codes.some((code) => this.#held.has(code)));
    const speed = held(FORWARD) - held(BACK);
    const turn = held(LEFT) - held(RIGHT);
    return { deadman: held(DEADMAN) > 0, speed, yawRate: speed === 0 ? turn : turn * TURN_UNDER_WAY };
  }

  /** With both Shift keys down, some systems report only one release. */
  #checkDeadman(key: Key): void {
    if (!key.shiftKey) for (const code of DEADMAN) this.#held.delete(code);
  }
}
