import clearpath from '../../resources/profiles/clearpath.json';
import husky from '../../resources/profiles/husky.json';
import paper from '../../resources/profiles/paper.json';
import simulator from '../../resources/profiles/simulator.json';
import { profileSchema, type Profile } from '../../src-shared/profile';

export const BUILT_IN_PROFILES: Profile[] = [husky, clearpath, paper, simulator].map((profile) =>
  profileSchema.parse(profile),
);
