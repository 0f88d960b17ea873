import { execSync } from 'node:child_process';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { id } from './test-support/scripted-server.js';
import { eventStream, frame, serve, serveSockets, sse } from './test-support/serve.js';

// The published files, as a user's bundler sees them. A Node import would fail this build.
const { outputFiles } = await build({
  stdin: { contents: "export * from '@ligand/client'", resolveDir: import.meta.dirname },
  bundle: true,
  write: false,
  platform: 'browser',
  globalName: 'ligand',
  tsconfigRaw: {},
});
const browser = await chromium.launch({
  executablePath: execSync('command -v chromium', { encoding: 'utf8' }).trim(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
});
afterAll(() => browser.close());

async function pageAt(baseUrl: string) {
  const page = await browser.newPage();
  await page.goto(baseUrl);
  await page.addScriptTag({ content: outputFiles[0].text });
  return page;
}

test('a page calls, uploads, downloads and follows both streams', async () => {
  const seen = {};
  const { baseUrl } = await serveSockets(
    (socket, { url, headers }) => {
      seen.socket = [url, headers['sec-websocket-protocol']];
      socket.send(frame('from the socket'));
      socket.close();
    },
    ({ url, headers }, response) => {
      if (url.endsWith('/stream'))
        return response.writeHead(200, eventStream).end(sse('from the stream'));
      if (url.endsWith('/content')) return response.end(Uint8Array.of(0, 255));
      if (url.endsWith('/uploads'))
        seen.upload = [headers.authorization, headers['content-type'].split(';')[0]];
      response.setHeader('content-type', 'text/html').end('{"status":"ok","files":[]}');
    },
  );
  const page = await pageAt(baseUrl);
  const results = await page.evaluate(async (id) => {
    const client = ligand.createClient({ baseUrl: location.origin, token: 'a>>?' });
    const params = { id, file_id: id };
    await client.chatFiles.upload({ params, body: { files: [new File(['a'], 'a.txt')] } });
    const file = await client.chatFiles.readPending({ params });
    const results = [(await client.health.check()).status, [...(await file.bytes())]];
    for await (const { data } of client.streams.workspace({ params, reconnect: false }))
      results.push(data.name);
    for await (const { payload } of client.streams.team({ onGap: () => results.push('gap') }))
      if (results.push(payload.name) > 4) break;
    return results;
  }, id);
  expect(results).toEqual([
    'ok',
    [0, 255],
    'from the stream',
    'from the socket',
    'gap',
    'from the socket',
  ]);
  expect(seen).toEqual({
    upload: ['Bearer a>>?', 'multipart/form-data'],
    socket: ['/ws', `ligand.v1, ligand.bearer.${Buffer.from('a>>?').toString('base64url')}`],
  });
});

test('a page learns why its WebSocket was refused', async () => {
  const { baseUrl } = await serve(({ url }, response) => {
    response.writeHead(url === '/ws' ? 401 : 200, { 'content-type': 'text/html' }).end('no entry');
  });
  const page = await pageAt(baseUrl);
  const status = await page.evaluate(() => {
    const team = ligand.createClient({ baseUrl: location.origin }).streams.team();
    return team[Symbol.asyncIterator]()
      .next()
      .catch((error) => error.status);
  });
  expect(status).toBe(401);
});
