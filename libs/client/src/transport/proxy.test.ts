import { hostname, networkInterfaces } from 'node:os';
import { afterEach, expect, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { createClient } from '../index.js';
import { collect, frame, serve } from '../test-support/serve.js';
import { bypassProxy, proxyFor } from './proxy.js';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['https://hub.example', '', true],
  ['http://hub.example', '', false],
  ['https://hub.example', '*', false],
  ['https://a.hub.example', 'other, .HUB.example', false],
  ['https://hub.example', '*.hub.example', false],
  ['https://myhub.example', 'hub.example', true],
  ['https://hub.example', 'hub.example:443', false],
  ['https://hub.example', 'hub.example:8443', true],
  ['https://192.0.2.7', '192.0.2.0/24', false],
  ['https://192.0.2.7', '192.0.3.0/24,192.0.2.0/99,2.7', true],
  ['https://[2001:db8::1]', '2001:db8::1', false],
  ['https://localhost', '', false],
  ['https://127.0.0.2', '', false],
  ['https://[::1]', '', false],
  ['https://localhost', '<-loopback>', true],
])('whether %s is proxied with NO_PROXY=%s', (url, exceptions, isProxied) => {
  for (const env of [
    { HTTPS_PROXY: 'proxy.example:3128', NO_PROXY: exceptions },
    { https_proxy: ' http://proxy.example:3128 ', no_proxy: exceptions },
  ])
    expect(proxyFor(new URL(url), env)?.host).toBe(isProxied ? 'proxy.example:3128' : undefined);
});

test('no name or address of this machine is proxied', () => {
  const addresses = Object.values(networkInterfaces())
    .flat()
    .map(({ address, family }) => (family === 'IPv6' ? `[${address}]` : address));
  for (const host of [hostname(), '0.0.0.0', '[::]', '[::ffff:127.0.0.1]', ...addresses])
    expect(proxyFor(new URL(`http://${host}`), { HTTP_PROXY: 'proxy.example' })).toBeUndefined();
});

test('a bypassed server is reached directly, whatever NO_PROXY says', () => {
  const env = { HTTP_PROXY: 'proxy.example', NO_PROXY: '<-loopback>' };
  const undo = bypassProxy('http://127.0.0.1:8');
  expect(proxyFor(new URL('http://127.0.0.1:8/health'), env)).toBeUndefined();
  expect(proxyFor(new URL('http://127.0.0.1:9/health'), env)).toBeDefined();
  undo();
  expect(proxyFor(new URL('http://127.0.0.1:8/health'), env)).toBeDefined();
});

test('a proxy of another kind is refused, without its password', () => {
  expect(() =>
    proxyFor(new URL('https://hub.example'), { HTTPS_PROXY: 'socks5://me:hunter2@proxy.example' }),
  ).toThrow(/^HTTPS_PROXY is not(?!.*hunter2)/);
});

test('calls, TLS and WebSockets go through the proxy', async () => {
  const target = await serve();
  new WebSocketServer({ server: target.server }).on('connection', (socket) =>
    socket.send(frame('a')),
  );
  const secure = await serve();
  const seen = [];
  const proxy = await serve(({ url, headers }, response) => {
    seen.push([url, headers['proxy-authorization']]);
    response.end('{"status":"ok"}');
  });
  proxy.server.on('connect', ({ url }, socket) => {
    seen.push([url]);
    if (!target.baseUrl.endsWith(url)) return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    target.server.emit('connection', socket);
  });
  vi.stubEnv('http_proxy', proxy.baseUrl.replace('//', '//me:pw@'));
  vi.stubEnv('https_proxy', proxy.baseUrl);
  vi.stubEnv('no_proxy', '<-loopback>');

  const client = createClient({ baseUrl: target.baseUrl });
  await client.health.check();
  expect(await collect(client.streams.team(), 1)).toHaveLength(1);
  await expect(
    createClient({ baseUrl: secure.baseUrl.replace('http', 'https') }).health.check(),
  ).rejects.toMatchObject({ status: 403 });
  expect(seen).toEqual([
    [`${target.baseUrl}/health`, `Basic ${btoa('me:pw')}`],
    [new URL(target.baseUrl).host],
    [new URL(secure.baseUrl).host],
  ]);
});
