import clearpath from '../../resources/profiles/clearpath.json';
import husky from '../../resources/profiles/husky.json';
import paper from '../../resources/profiles/paper.json';
import { profileSchema, type Profile } from '../../src-shared/profile';

export const BUILT_IN_PROFILES: Profile[] = [husky, clearpath, paper].map((profile) =>
  profileSchema.parse(profile),
);
