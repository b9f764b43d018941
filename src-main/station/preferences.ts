import { describeError } from '../../src-shared/errors';
import type { Settings } from '../../src-shared/settings';
import type { Library } from '../library/library';
import type { Board } from './board';

/** Settings take effect at once. A dragged slider sends many, of which the disk gets the newest. */
export class Preferences {
  private saved: Promise<void> = Promise.resolve();

  constructor(
    private readonly library: Library,
    private readonly board: Board,
  ) {}

  set(settings: Settings): void {
    this.board.update({ settings });
    this.saved = this.saved.then(() => this.save(settings));
  }

  flush(): Promise<void> {
    return this.saved;
  }

  private async save(settings: Settings): Promise<void> {
    if (settings !== this.board.state.settings) return;
    await this.library.settings.write(settings).catch((error: unknown) => {
      this.board.notify('warning', `The settings hold until the station closes: ${describeError(error)}`);
    });
  }
}
