// A recording from another library is copied as it is, so that its commands, marks and labels come with it.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../../src-shared/errors';
import type { Profile } from '../../../src-shared/profile';
import { LIBRARY_NAME } from '../mcap/writer';
import { parseRecords } from '../mcap/records';
import { describeRecording } from '../recordings/describe';
import { EDITS } from '../recordings/description';
import { withDescription } from '../recordings/export';
import { ByteFile } from '../storage/byte-file';
import { Document } from '../storage/document';
import { MCAP_MAGIC } from '@mcap/core';
import type { LogFile } from './formats';

export async function isOwnRecording({ path, format }: LogFile): Promise<boolean> {
  if (format !== 'mcap') return false;
  const [header] = parseRecords(await ByteFile.with(path, (file) => file.read(MCAP_MAGIC.length, 256)));
  return header?.type === 'Header' && header.library === LIBRARY_NAME;
}

export async function copyRecording(
  path: string,
  target: string,
  terrain: string | null,
  profile?: Profile,
): Promise<void> {
  const description = await ByteFile.with(path, describeRecording);
  // A file that comes straight from a library's folder has its edits beside it.
  const beside = await new Document(EDITS, `${path.replace(/\.mcap$/, '')}.edits.json`).read();
  if (beside.problem) throw new InputError(beside.problem);
  const edits = { ...(beside.value ?? description.edits) };
  if (terrain !== null) edits.labels = [{ start: 0, end: description.seconds, terrain }];
  const changes = { edits, ...(profile && { profile: { ...profile, topics: description.profile.topics } }) };
  await pipeline(withDescription(path, changes), createWriteStream(target, { flush: true }));
}
