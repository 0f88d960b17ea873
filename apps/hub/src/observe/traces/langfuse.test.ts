import { expect, it } from 'vitest';
import { serve } from '../../test-support/serve.js';
import { newestTraces } from './langfuse.js';

const root = {
  id: 'span',
  traceId: 'trace',
  traceName: 'review',
  name: 'agent',
  startTime: '2026-12-01T10:00:00.000Z',
  input: '{"task":"read"}',
  output: 'done',
  tags: ['ws'],
};

it.each([404, 410])('reads observations where the traces route answers %i', async (status) => {
  const asked: URL[] = [];
  const { url: host } = await serve((request, response) => {
    const url = new URL(request.url, host);
    asked.push(url);
    if (url.pathname !== '/api/public/v2/observations') response.writeHead(status).end();
    else response.end(JSON.stringify({ data: [root, { ...root, id: 'other' }], meta: {} }));
  });
  const keys = { host, publicKey: 'a', secretKey: 'b' };
  expect((await newestTraces(keys, 'ws', new AbortController().signal)).data).toMatchObject([
    {
      id: 'trace',
      name: 'review',
      timestamp: root.startTime,
      input: { task: 'read' },
      output: 'done',
    },
  ]);
  expect(JSON.parse(asked[1].searchParams.get('filter'))).toMatchObject([
    { column: 'traceTags', value: ['ws'] },
    { column: 'isRootObservation', value: true },
  ]);
});
