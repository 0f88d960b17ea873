import { expect, test } from 'vitest';
import { createUrlGuard } from './url-guard.js';

// The guard only judges addresses. Nothing here connects to any of them.
const verdict = (addresses, allowPrivateUrls, url = 'https://agent.example') =>
  createUrlGuard({ allowPrivateUrls, resolver: async () => addresses })
    .addressesOf(url)
    .then(
      () => 'allowed',
      ({ code }) => code,
    );

test.each(['93.184.216.34', '2606:2800:220:1::1'])('%s is public', async (address) => {
  expect(await verdict([address], false)).toBe('allowed');
});

test.each([
  '127.0.0.1',
  '10.1.2.3',
  '192.168.0.9',
  '100.64.0.1',
  '::1',
  'fd00::1',
  '::ffff:10.0.0.1',
])('%s needs the flag', async (address) => {
  expect([await verdict([address], false), await verdict([address], true)]).toEqual([
    'url_refused',
    'allowed',
  ]);
});

test.each([
  '169.254.1.1',
  '0.0.0.0',
  '224.0.0.1',
  '192.0.2.1',
  'fe80::1',
  '64:ff9b::a00:1',
  '::a00:1',
])('%s is never called', async (address) => {
  expect(await verdict([address], true)).toBe('url_refused');
});

test('one private address among public ones is enough to refuse', async () => {
  expect(await verdict(['93.184.216.34', '10.0.0.1'], false)).toBe('url_refused');
});

test.each(['http://2130706433', 'http://0x7f.1', 'http://[::1]', 'file:///etc/hosts'])(
  '%s is refused as written',
  async (url) => {
    expect(await verdict(['93.184.216.34'], false, url)).toBe('url_refused');
  },
);

test('a name that does not resolve says so', async () => {
  expect(await verdict([], false)).toBe('host_unknown');
});
