import type { Profile } from '../profile';

export interface TopicStatus {
  /** A key of the profile's `topics`, or `tf`. */
  role: string;
  topic: string;
  type: string | null;
  /** Messages a second. */
  rate: number;
  bytesPerSecond: number;
  /** Seconds since the last message; null before the first. */
  age: number | null;
}

export interface LinkStatus {
  url: string;
  state: 'connecting' | 'up' | 'down';
  /** Why the link is not up. */
  reason: string | null;
  ros: 1 | 2 | null;
  /** Round trip, in seconds. */
  latency: number | null;
  bytesPerSecond: number;
  topics: TopicStatus[];
  /** Each says what is wrong and what to change. */
  problems: string[];
}

/** What a robot offers, for the connect screen. */
export interface Discovery {
  ros: 1 | 2;
  /** `roles` are the keys of the profile's `topics` that this type can fill. */
  topics: { name: string; type: string; roles: string[] }[];
  /** A topic that could not be guessed is empty, and a note says so. */
  proposal: Profile;
  notes: string[];
}

export interface ProfileEntry {
  profile: Profile;
  builtIn: boolean;
}
