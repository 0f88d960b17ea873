import { expect, test } from 'vitest';
import { fileNameOf } from './file-name.js';
import { createClient } from './index.js';
import { id, scriptedServer } from './test-support/scripted-server.js';
import { serve } from './test-support/serve.js';

const params = { id, file_id: id };
const read = (baseUrl, options?) =>
  createClient({ baseUrl }).chatFiles.readPending({ params, ...options });

test('a download has its bytes, type, size and name', async () => {
  const bytes = Uint8Array.from({ length: 300_000 }, (_, index) => index);
  const { baseUrl } = await serve((_, response) => {
    response.setHeader('content-type', 'image/png');
    response.setHeader('content-disposition', 'attachment; filename="a.png"').end(bytes);
  });
  const file = await read(baseUrl, { maxBytes: bytes.length });
  expect(file).toMatchObject({ type: 'image/png', size: bytes.length, fileName: 'a.png' });
  expect(Buffer.compare(await file.bytes(), bytes)).toBe(0);
  await expect(read(baseUrl, { maxBytes: 10 })).rejects.toMatchObject({ code: 'too_large' });
});

test('a download of no stated length stops at the cap, or when it stalls', async () => {
  const { baseUrl, connections } = await serve((_, response) => response.write('x'.repeat(11)));
  await expect((await read(baseUrl, { maxBytes: 10 })).blob()).rejects.toMatchObject({
    code: 'too_large',
  });
  await expect(
    read(baseUrl, { timeoutMs: 200, retries: 0 }).then((file) => file.bytes()),
  ).rejects.toMatchObject({ code: 'timeout' });
  await expect.poll(() => connections.size).toBe(0);
});

test('half a file is never taken for the file', async () => {
  const { baseUrl } = await serve((_, response) => {
    response.writeHead(200, { 'content-length': 10 }).write('half', () => response.destroy());
  });
  await expect(read(baseUrl).then((file) => file.bytes())).rejects.toMatchObject({
    code: 'unreachable',
  });
});

test('a refused download is an ApiError, and text is not read as JSON', async () => {
  const { baseUrl } = await scriptedServer({ status: 404, body: { error: 'gone' } }, { body: '1' });
  await expect(read(baseUrl)).rejects.toMatchObject({ status: 404, body: { error: 'gone' } });
  expect(await createClient({ baseUrl }).health.metrics()).toBe('1');
});

test('a wildcard path keeps its slashes, and cannot leave its route', async () => {
  const { baseUrl, received } = await scriptedServer({ body: { path: '', content: '', size: 0 } });
  const { files } = createClient({ baseUrl });
  await files.read({ params: { id, path: 'a b/c?%.md' } });
  for (const path of ['../tokens', 'a/./b', 'a//b'])
    await expect(files.read({ params: { id, path } })).rejects.toThrow('params.path');
  expect(received).toMatchObject([{ url: `/workspaces/${id}/files/a%20b/c%3F%25.md` }]);
});

test.each([
  [`attachment; filename="_.txt"; filename*=UTF-8''%C3%A9.txt`, 'é.txt'],
  [`attachment; filename*=UTF-8''%zz; FILENAME=a.txt`, 'a.txt'],
  ['attachment; filename="a;\\"b"', 'a;"b'],
  ['attachment; filename="../..\\a.txt"', 'a.txt'],
  ['attachment; filename=".."', undefined],
  ['inline', undefined],
])('the file name of %s', (header, name) => {
  expect(fileNameOf(header)).toBe(name);
});
