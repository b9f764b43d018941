import { powerMonitor, powerSaveBlocker } from 'electron';
import type { LiveState } from '../../../src-shared/protocol/state';
import type { Station } from '../../station/station';

function needsWatching({ mode, recording }: LiveState): boolean {
  // A gamepad does not count as activity everywhere, and nor does recording someone else's driving.
  return (mode !== 'disarmed' && mode !== 'stopped') || recording !== null;
}

/** Keeps the computer awake while armed or recording, and stops the robot if it sleeps all the same. */
export function guardPower(station: Station): void {
  let blocker: number | null = null;
  station.on(({ event, data }) => {
    if (event !== 'live') return;
    if (needsWatching(data)) blocker ??= powerSaveBlocker.start('prevent-display-sleep');
    else if (blocker !== null) {
      powerSaveBlocker.stop(blocker);
      blocker = null;
    }
  });

  const halt = (): void => station.halt('sleep');
  powerMonitor.on('suspend', halt);
  powerMonitor.on('lock-screen', halt);
  // A closed lid may not leave time for `suspend` to arrive.
  powerMonitor.on('resume', halt);
}
