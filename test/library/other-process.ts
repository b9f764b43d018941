// What a second Surefoot process does to a library, without end unless it says so. Run as TASK FOLDER [ARG].
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { importFiles } from '../../src-main/library/import/import';
import { Library } from '../../src-main/library/library';
import { newId } from '../../src-main/library/storage/ids';
import { loadDemonstrations } from '../../src-main/library/tables';
import { train } from '../../src-main/learning/train';
import { circleProfile, circleRecord } from '../support/circle-drive';

const say = (value) => writeSync(1, `${JSON.stringify(value)}\n`);

const TASKS = {
  /** In real time, saying how many seconds it has handed over. It ends when the recorder fails. */
  async record(library) {
    let failure = null;
    const options = { profile: circleProfile, kind: 'demonstration', terrain: 'grass', startTime: 0 };
    const recorder = await library.recordings.start({ ...options, onError: (error) => (failure = error) });
    let time = 0;
    for (const entry of circleRecord(60)) {
      if (failure) break;
      if (entry.received > time) await sleep(20, say(time));
      recorder.write(entry);
      time = entry.received;
    }
    say({ failure: failure.message, kept: await recorder.finish(time) });
  },

  async import({ folder }, file) {
    say('started');
    for (;;) await importFiles({ folder, id: newId(), files: [file], terrain: 'grass' });
  },

  async trainAndDeploy(library) {
    const model = train((await loadDemonstrations(library)).demonstrations, {
      history: 1,
      modalities: ['imu'],
    });
    for (;;) {
      await library.models.deploy((await library.models.save(model)).id);
      say('deployed');
    }
  },

  /** Gives every other tenth of a second to `terrain`, one edit at a time, and ends. */
  async relabel(library, terrain) {
    const [{ id }] = (await library.recordings.list()).recordings;
    for (let tenth = terrain === 'even' ? 0 : 1; tenth < 30; tenth += 2)
      await library.recordings.relabel(id, { start: tenth / 10, end: (tenth + 1) / 10 }, terrain);
  },

  async saveSettings({ settings }) {
    const terrains = Array.from({ length: 50 }, (_, i) => `${i}`.repeat(40));
    await settings.write({ ...(await settings.read()), terrains });
  },
};

const [task, folder, argument] = process.argv.slice(2);
Library.open(folder)
  .then((library) => TASKS[task](library, argument))
  .catch((error) => say({ failure: error.message }));
