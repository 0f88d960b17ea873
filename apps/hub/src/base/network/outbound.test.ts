import { once } from 'node:events';
import { afterEach, expect, it, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { serve } from '../../test-support/serve.js';
import { outboundFetch, outboundSocketAgent, readBody } from './outbound.js';

afterEach(() => vi.unstubAllEnvs());

it('goes through the proxy, unless NO_PROXY names the service', async () => {
  const service = await serve((_, response) => response.end('direct'));
  new WebSocketServer({ server: service.server });
  const { host } = new URL(service.url);
  const seen = [];
  const proxy = await serve(({ url, headers }, response) => {
    seen.push([url, headers['proxy-authorization'], headers.authorization]);
    response.end('proxied');
  });
  proxy.server.on('connect', ({ url, headers }, socket) => {
    seen.push([url, headers['proxy-authorization'], headers.authorization]);
    if (seen.length === 2) return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    service.server.emit('connection', socket);
  });
  for (const name of ['http_proxy', 'https_proxy'])
    vi.stubEnv(name, proxy.url.replace('//', '//me:p%40w@'));
  vi.stubEnv('no_proxy', '<-loopback>');

  const init = { method: 'POST', body: 'x', headers: { authorization: 'key' } };
  expect(await (await outboundFetch(`${service.url}/a?b`, init)).text()).toBe('proxied');
  await expect(outboundFetch(`https://${host}/a`, init)).rejects.toThrow();
  const socket = new WebSocket(`ws://${host}`, {
    agent: await outboundSocketAgent(`ws://${host}`),
  });
  await once(socket, 'open');
  socket.terminate();
  const login = `Basic ${btoa('me:p@w')}`;
  expect(seen).toEqual([
    [`${service.url}/a?b`, login, 'key'],
    [host, login, undefined],
    [host, login, undefined],
  ]);

  vi.stubEnv('no_proxy', `<-loopback>,${host}`);
  expect(await (await outboundFetch(service.url)).text()).toBe('direct');
});

it('follows no redirect, and reads no more than it is told', async () => {
  const { url } = await serve((_, response) => {
    response.writeHead(307, { location: '/elsewhere' }).write('123');
    response.end('45');
  });
  const response = await outboundFetch(url);
  expect(response.status).toBe(307);
  expect(String(await readBody(response, 5))).toBe('12345');
  expect(await readBody(await outboundFetch(url), 4)).toBeUndefined();
});
