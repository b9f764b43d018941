import type { ToScene } from './messages';

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 5;
const ZOOM_PER_WHEEL_PIXEL = 0.0012;

/** Turns the pointer on the canvas into picks, drags and zooms. */
export function listenForGestures(canvas: HTMLElement, send: (message: ToScene) => void): void {
  let press: PointerEvent | null = null;
  let last: PointerEvent | null = null;

  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    [press, last] = [event, null];
  };
  canvas.onpointermove = (event) => {
    if (press?.pointerId !== event.pointerId) return;
    const from = last ?? press;
    const [x, y] = [event.clientX - from.clientX, event.clientY - from.clientY];
    if (!last && Math.hypot(x, y) < CLICK_PIXELS) return;
    last = event;
    send({ type: 'drag', x: x / canvas.clientHeight, y: y / canvas.clientHeight, pan: press.button !== 0 });
  };
  canvas.onpointerup = ({ offsetX, offsetY }) => {
    const clicked = press?.button === 0 && !last;
    if (clicked) send({ type: 'pick', x: offsetX / canvas.clientWidth, y: offsetY / canvas.clientHeight });
    press = null;
  };
  canvas.onpointercancel = () => (press = null);
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onwheel = (event) => {
    event.preventDefault();
    send({ type: 'zoom', factor: Math.exp(event.deltaY * ZOOM_PER_WHEEL_PIXEL) });
  };
}
