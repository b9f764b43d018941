// `npm run bench -- retrain`: the whole `surefoot train` command on simulated recordings with every modality.
// The library grows by linking the sample recordings under new ids: repeats cost training as much as new data.
import { linkSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Library } from '../../src-main/library/library';
import { newId } from '../../src-main/library/storage/ids';
import { measureCli } from './measure-cli';

export default async function retrain() {
  const data = mkdtempSync(join(tmpdir(), 'surefoot-'));
  try {
    const { recordings: samples } = measureCli('sample', '--data', data).json;
    const { folder } = (await Library.open(data)).recordings;
    let count = samples.length;
    const minutes = () => (count * samples[0].seconds) / 60;
    const growTo = (wanted, { cached = true } = {}) => {
      for (; minutes() < wanted; count++) {
        const [from, to] = [samples[count % samples.length].id, newId()];
        linkSync(folder.file(from), folder.file(to));
        if (cached) linkSync(folder.tableFile(from), folder.tableFile(to));
      }
    };
    const train = (what, target) =>
      console.log(`${minutes()} minutes, ${what}: ${measureCli('train', '--data', data).cost}${target}`);

    train('features not yet computed', '');
    growTo(30);
    train('features cached', ' (target 15 s, 1 GB)');
    growTo(31, { cached: false });
    train('with features still to compute for the new part', ' (target 5 s)');
    train('with those cached too', ' (target 5 s)');
    growTo(300);
    train('features cached', ' (target: at most ten times the time and memory of 30 minutes)');
  } finally {
    rmSync(data, { recursive: true });
  }
}
