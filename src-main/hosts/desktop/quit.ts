import { app } from 'electron';
import { describeError } from '../../../src-shared/errors';
import type { Station } from '../../station/station';

/**
 * Holds every quit back until the robot has its zero and the recordings are finished. It asks nothing,
 * even while armed: a dialog would take the stop key away from a moving robot. Returns the closing step.
 */
export function closeBeforeQuit(station: Station, server: { close(): Promise<void> }): () => Promise<void> {
  let closing: Promise<void> | undefined;
  const closeAll = async (): Promise<void> => {
    station.halt('quit');
    await station.close();
    await server.close();
  };
  const close = (): Promise<void> => (closing ??= closeAll());

  // On macOS too: a station with no window has no stop button.
  app.on('window-all-closed', () => app.quit());
  app.on('before-quit', (event) => {
    event.preventDefault();
    close().then(
      () => app.exit(0),
      (error: unknown) => {
        console.error(describeError(error));
        app.exit(1);
      },
    );
  });
  return close;
}
