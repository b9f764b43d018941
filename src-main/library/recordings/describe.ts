import { readLastMetadata } from '../mcap/contents';
import type { ByteFile } from '../storage/byte-file';
import { fromMetadata, type Description } from './description';

/** Quick for a finished recording. One that was cut short is read through, and is not changed. */
export async function describeRecording(file: ByteFile): Promise<Description> {
  const last = await readLastMetadata(file);
  if (last) return fromMetadata(last, file.path);
  const { rebuildDescription } = await import('./recover');
  return rebuildDescription(file);
}
