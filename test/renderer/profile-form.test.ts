import { expect, test } from 'vitest';
import { z } from 'zod';
import { BUILT_IN_PROFILES } from '../../src-main/link/profiles';
import { FIELDS } from '../../src-renderer/robot/fields';
import { toProfile, toTexts } from '../../src-renderer/robot/form';
import { profileSchema } from '../../src-shared/profile';

const MINIMAL = { 'topics.command': '/cmd_vel', 'topics.pose': '/odom' };

test('the form has a field for every setting of a profile, so saving loses none', () => {
  const paths = ({ properties }, prefix) =>
    properties
      ? Object.entries(properties).flatMap(([key, part]) => paths(part, [...prefix, key]))
      : [prefix.join('.')];
  expect(FIELDS.map(({ path }) => path).sort()).toEqual(paths(z.toJSONSchema(profileSchema), []).sort());
});

test('a profile comes through the form unchanged', () => {
  const elaborate = profileSchema.parse({
    topics: { command: 'cmd', pose: 'odom' },
    stampedCommand: false,
    mounts: { points: { position: [0.1, 0, -0.5] } },
    wheelJoints: { left: ['a', 'b'], right: ['c'] },
  });
  for (const profile of [...BUILT_IN_PROFILES, elaborate])
    expect(toProfile(toTexts(profile))).toEqual(profile);
});

test.each(['0.1 0 0.5', ' 0.1, 0, 0.5 ', '0,1 0 0,5', '0,1;0;0,5'])('reads the position "%s"', (text) => {
  expect(toProfile({ ...MINIMAL, 'mounts.imu.position': text }).mounts.imu.position).toEqual([0.1, 0, 0.5]);
});

test.each([
  [{ 'topics.pose': ' ' }, 'Pose: this is required'],
  [{ 'limits.speed': 'fast' }, 'Top speed (m/s): "fast" is not a number'],
  [{ 'topics.imu': '/my imu' }, 'IMU: a topic name has no spaces'],
  [{ 'mounts.imu.position': '1,2,3' }, 'IMU: x y z (m): give three numbers'],
  [{ 'wheelJoints.left': 'a' }, 'Right wheel joints: this is required'],
])('names the field at fault in %j', (texts, message) => {
  expect(() => toProfile({ ...MINIMAL, ...texts })).toThrow(message);
});
