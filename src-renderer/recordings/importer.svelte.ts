import { describeError } from '../../src-shared/errors';
import type { ImportResult } from '../../src-shared/protocol/recordings';
import { navigation } from '../shell/navigation.svelte';
import { upload } from '../station/http';
import { notices } from '../station/notices.svelte';
import { station } from '../station/station.svelte';

type Outcome = { name: string } & ({ result: ImportResult } | { error: string });

/** An import from the files' choice to its outcome. It carries on if its dialog is closed. */
class Importer {
  files = $state.raw<File[]>([]);
  outcomes = $state.raw<Outcome[]>([]);
  stage = $state<'choosing' | 'working' | 'done'>('choosing');
  #abort = new AbortController();

  offer(files: File[]): void {
    if (this.stage === 'working') notices.fail('An import is under way. Add more files when it has ended.');
    else [this.files, this.outcomes, this.stage] = [files, [], 'choosing'];
    navigation.dialog = 'import';
  }

  async start(terrain: string | null, separately: boolean): Promise<void> {
    [this.outcomes, this.stage] = [[], 'working'];
    this.#abort = new AbortController();
    for (const files of separately ? this.files.map((file) => [file]) : [this.files]) {
      const outcome = await this.#importTogether(files, terrain);
      if (this.#abort.signal.aborted && 'error' in outcome) break;
      this.outcomes = [...this.outcomes, outcome];
    }
    this.stage = this.outcomes.some((outcome) => 'result' in outcome) ? 'done' : 'choosing';
    if (this.outcomes.length > 0 && navigation.dialog !== 'import') {
      const action = { label: 'Show', run: () => void (navigation.dialog = 'import') };
      notices.show({ level: 'info', text: 'The import has ended.', action });
    }
  }

  cancel(): void {
    this.#abort.abort();
    if (station.state?.job?.kind === 'import') void station.act('cancelJob', {});
  }

  async #importTogether(files: File[], terrain: string | null): Promise<Outcome> {
    const name = files.map((file) => file.name).join(', ');
    try {
      const uploads: string[] = [];
      for (const file of files) uploads.push(await upload(file, this.#abort.signal));
      const result = await station.ask('importRecording', { uploads, terrain });
      navigation.recording = result.id;
      return { name, result };
    } catch (error) {
      return { name, error: describeError(error) };
    }
  }
}

export const importer = new Importer();
