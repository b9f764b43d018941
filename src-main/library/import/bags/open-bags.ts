import type { Profile } from '../../../../src-shared/profile';
import { ByteFile } from '../../storage/byte-file';
import type { BagFile, BagFormat } from '../formats';
import type { TopicMap } from '../role-map';
import type { Opened, Source } from '../source';
import { listed } from '../wording';
import type { Bag } from './bag';
import { BagSource } from './bag-source';
import { chooseTopics, type BagTopic } from './choose-topics';
import { openDb3Bag } from './db3-bag';
import { openMcapBag } from './mcap-bag';
import { openRos1Bag } from './ros1-bag';

const READERS: Record<BagFormat, (file: ByteFile) => Promise<Bag>> = {
  bag: openRos1Bag,
  mcap: openMcapBag,
  db3: openDb3Bag,
};

export async function readBags(files: BagFile[]): Promise<Bag[]> {
  const bags: Bag[] = [];
  for (const { path, format } of files) bags.push(await ByteFile.with(path, READERS[format]));
  return bags;
}

/** A topic has a channel for each of its publishers, and again in each part of a split bag. */
export function topicsOf(bags: Bag[]): BagTopic[] {
  const topics = new Map<string, BagTopic>();
  for (const { channels, counts } of bags) {
    for (const [id, { topic: name, type }] of channels) {
      const key = `${name} ${type}`;
      topics.set(key, { name, type, count: (topics.get(key)?.count ?? 0) + (counts.get(id) ?? 0) });
    }
  }
  return [...topics.values()].sort((a, b) => a.name.localeCompare(b.name));
}

export async function openBags(files: BagFile[], map: TopicMap, given?: Profile): Promise<Opened> {
  const bags = await readBags(files);
  const topics = topicsOf(bags);
  const { roles, profile, warnings } = chooseTopics(topics, map, given);
  const sources: Source[] = [];
  for (const bag of bags) {
    const source = await new BagSource(bag, roles).open();
    if (source) sources.push(source);
  }
  const types = new Set(topics.filter(({ count }) => count > 0).map(({ type }) => type));
  return {
    sources,
    profile,
    findings: () => ({
      faults: [...new Set(bags.flatMap((bag) => bag.warnings))],
      guesses: warnings,
      holds: [`Its types are ${listed([...types])}`],
    }),
  };
}
