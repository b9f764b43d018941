import { stop } from '../station/actions';
import { station } from '../station/station.svelte';
import { takesText } from './focus';

/** Space stops the robot and does nothing else. It is typed only into a text field, with the robot disarmed. */
export function listenForStopKey(): void {
  const onKey = (event: KeyboardEvent): void => {
    if (event.code !== 'Space' && event.key !== ' ') return;
    if (takesText(event.target) && !station.armed) return;
    // A focused button would be pressed by the key's release, so that is swallowed too.
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.type === 'keydown' && (!event.repeat || station.armed)) stop();
  };
  addEventListener('keydown', onKey, { capture: true });
  addEventListener('keyup', onKey, { capture: true });
}
