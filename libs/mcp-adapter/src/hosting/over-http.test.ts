import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { toolRegistry } from '@ligand/contracts';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { expect, onTestFinished, test } from 'vitest';
import { ignore, logger, makeServer, useHttpServer } from '../test-support/http-server.js';
import { overHttp } from './over-http.js';

const url = await useHttpServer();

async function statusOf({ path = '/mcp', headers = {}, padding = '' }) {
  const accept = 'application/json, text/event-stream';
  const sent = request(new URL(path, url), {
    method: 'POST',
    agent: false,
    headers: { accept, 'content-type': 'application/json', ...headers },
  });
  sent.end(`{"jsonrpc":"2.0","id":1,"method":"ping"}${padding}`);
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  sent.on('error', ignore).destroy();
  return response.statusCode;
}

test.each(['legacy', 'auto'] as const)('a %s client lists and calls tools', async (mode) => {
  const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
  await client.connect(new StreamableHTTPClientTransport(url));
  onTestFinished(() => client.close());

  expect(url.hostname).toBe('127.0.0.1');
  expect((await client.listTools()).tools).toHaveLength(toolRegistry.length);
  expect(await client.callTool({ name: 'inbox_peek' })).toMatchObject({ isError: true });
});

test.each([
  [{ headers: { origin: 'http://localhost:5173' } }, 200],
  [{ path: '/mcp/?from=host' }, 200],
  [{ headers: { origin: 'https://pages.example' } }, 403],
  [{ headers: { origin: 'null' } }, 403],
  [{ headers: { host: 'pages.example' } }, 403],
  [{ headers: { 'content-type': 'text/plain' } }, 415],
  [{ headers: { 'content-length': String(16 * 1024 * 1024 + 1) } }, 413],
  [{ path: '/' }, 404],
])('%j is answered %i', async (sent, status) => {
  expect(await statusOf(sent)).toBe(status);
});

test('a body of several megabytes is taken', async () => {
  expect(await statusOf({ padding: ' '.repeat(5 * 1024 * 1024) })).toBe(200);
});

test('a busy port is named', async () => {
  await expect(overHttp({ port: Number(url.port) })(makeServer, logger)).rejects.toMatchObject({
    code: 'invalid_config',
    message: `Port ${url.port} is in use by another program.`,
  });
});
