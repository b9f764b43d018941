import { expect, it } from 'vitest';
import { bridgeUrl } from '../../src-main/link/address';
import { InputError } from '../../src-shared/errors';

it.for([
  [' 127.0.0.1 ', 'ws://127.0.0.1:9090'],
  ['husky.local', 'ws://husky.local:9090'],
  ['husky:9091', 'ws://husky:9091'],
  ['ws://husky/', 'ws://husky:9090'],
  ['ws://husky:80', 'ws://husky:80'],
  ['ws://husky/bridge', 'ws://husky/bridge'],
  ['wss://husky', 'wss://husky'],
  ['[::1]:9090', 'ws://[::1]:9090'],
])('reads "%s" as %s', ([typed, url]) => expect(bridgeUrl(typed)).toBe(url));

it.for(['', 'robot', 'http://husky:9090', 'ws://', 'ws://a b', 'ws://husky:99999'])('refuses "%s"', (typed) =>
  expect(() => bridgeUrl(typed)).toThrow(InputError),
);
