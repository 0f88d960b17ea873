import { expect, test } from 'vitest';
import { checkPluginName, parsePluginSource } from './plugin-source.js';

test.each(['demo', 'local://demo', ' local://demo\n'])('%j is a local source', (source) => {
  expect(parsePluginSource(source)).toEqual({ scheme: 'local', name: 'demo' });
});

test.each([
  'a1'.repeat(20),
  'v1.2.3',
  'v0.10.0-rc.1+build.5',
  'v1',
  '1.2.3',
  '20260101',
  'demo/v1',
  '@a/b@1',
])('#%s is pinned', (ref) => {
  const source = parsePluginSource(`github://acme/Demo#${ref}`);
  expect(source).toEqual({ scheme: 'github', owner: 'acme', name: 'Demo', ref });
});

test('a plugin in a folder is named after it', () => {
  expect(parsePluginSource('github://acme/all/plugins/demo/#tag:v1')).toMatchObject({
    name: 'demo',
    ref: 'v1',
    within: { repository: 'all', folder: 'plugins/demo' },
  });
});

test.each(['', '#', '#main', '#abc1234', '#refs/heads/x', '#v1/../x', '#v1?x', '#-v1.2.3'])(
  'a GitHub source that ends in %j is not pinned',
  (ending) => {
    expect(() => parsePluginSource(`github://acme/demo${ending}`)).toThrow('is not pinned');
  },
);

test.each([
  '',
  'local://',
  'local://A',
  'local://../x',
  'ftp://x',
  'github://a',
  'github://-a/b',
  'github://a/b/../c#v1',
])('%j is no source', (source) => {
  expect(() => parsePluginSource(source)).toThrow('neither a local name nor');
});

test.each(['', '.', '..', 'a..b', 'a/b', 'a\\b', '.hidden', 'a\0', 'a\n', 'a'.repeat(129)])(
  '%j is no name',
  (name) => {
    expect(() => checkPluginName(name)).toThrow("is not a plugin's name");
  },
);
