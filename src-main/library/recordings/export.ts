import { readContents } from '../mcap/contents';
import { Summary } from '../mcap/summary';
import { ByteFile } from '../storage/byte-file';
import { describeRecording } from './describe';
import { toMetadata, type Description } from './description';

/** The recording's file with `changes` in its closing description, so that edits travel with it. */
export async function* withDescription(
  path: string,
  changes: Partial<Description>,
): AsyncGenerator<Uint8Array> {
  const file = await ByteFile.open(path);
  try {
    const description = { ...(await describeRecording(file)), ...changes };
    const contents = await readContents(file);
    // The new description takes the place of the closing one, if the file has that.
    const [first, closing] = [contents.metadata.slice(0, 1), contents.metadata.at(1)];
    const dataEnd = closing ? Number(closing.offset) : contents.dataEnd;
    yield* file.blocks(0, dataEnd);
    yield Summary.of({ ...contents, metadata: first }).closing(dataEnd, toMetadata(description));
  } finally {
    await file.close();
  }
}
