import { messageSend, readReply, type InboxMessage } from '@ligand/contracts';
import { expect, onTestFinished, test } from 'vitest';
import { RecentRuns } from './recent-runs.js';
import { startPushServer, type PushServerOptions } from './start-push-server.js';

const call = (text: string, messageId = 'm1') => messageSend({ text, messageId });

async function serve(options: Partial<PushServerOptions> = {}) {
  const heard: InboxMessage[] = [];
  const server = await startPushServer({
    card: { name: 'echo' },
    secret: () => 'secret',
    onMessage: (message) => Promise.resolve(`${heard.push(message)}: ${message.text}`),
    ...options,
  });
  onTestFinished(() => server.close());
  async function post(body: unknown, headers: object = { authorization: 'Bearer secret' }) {
    const response = await fetch(server.url, {
      method: 'POST',
      headers: { ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    return { status: response.status, body: (await response.json()) as unknown };
  }
  return { ...server, heard, post };
}

test('it listens on loopback, and each server has its own handler', async () => {
  const [one, two] = [await serve(), await serve({ onMessage: () => Promise.resolve('two') })];
  expect(one.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect((await one.post({ ...call('hi'), id: 7 })).body).toMatchObject({
    jsonrpc: '2.0',
    id: 7,
    result: { kind: 'message', role: 'agent', parts: [{ kind: 'text', text: '1: hi' }] },
  });
  expect(readReply((await two.post(call('hi'))).body)).toMatchObject({ text: 'two' });
});

test('it runs nothing without the secret, or while it has none', async () => {
  const [open, closed] = [await serve(), await serve({ secret: () => '' })];
  for (const authorization of ['', 'Bearer ', 'Bearer secre', 'Bearer secrets', 'Basic secret'])
    expect((await open.post(call('hi'), { authorization })).status).toBe(401);
  expect((await closed.post(call('hi'), { authorization: 'Bearer ' })).status).toBe(401);
  expect((await closed.post(call('hi'))).status).toBe(503);
  expect([...open.heard, ...closed.heard]).toEqual([]);
});

test.each<[string, unknown, number, number]>([
  ['an empty body', '', 200, -32700],
  ['a batch', [call('hi')], 200, -32600],
  ['another method', { ...call('hi'), method: 'tasks/dance' }, 200, -32601],
  ['a stream', { ...call('hi'), method: 'message/stream' }, 200, -32004],
  ['no task id', { ...call('hi'), method: 'tasks/get' }, 200, -32602],
  ['no message', { ...call('hi'), params: {} }, 200, -32602],
  ['parts that are no list', { ...call('hi'), params: { message: { parts: 1 } } }, 200, -32602],
  ['too much', call('x'.repeat(4 * 2 ** 20)), 413, -32600],
])('it refuses %s in JSON-RPC', async (_, body, status, code) => {
  const server = await serve();
  expect(await server.post(body)).toMatchObject({
    status,
    body: { jsonrpc: '2.0', error: { code } },
  });
  expect(server.heard).toEqual([]);
});

test("an exception's text goes to the log, and not to the caller", async () => {
  const logged: string[] = [];
  const logger = { info() {}, warn() {}, error: (line: string) => void logged.push(line) };
  const server = await serve({ logger, onMessage: () => Promise.reject(new Error('hunter2')) });
  const { body } = await server.post(call('hi'));
  expect(body).toMatchObject({ id: 'm1', error: { code: -32603 } });
  expect(JSON.stringify(body)).not.toContain('hunter2');
  expect(logged).toEqual([expect.stringContaining('hunter2')]);
});

test('a repeat runs once, but another sender or text makes a new message', async () => {
  const server = await serve();
  const answers = await Promise.all([1, 2].map((id) => server.post({ ...call('hi'), id })));
  answers.push(await server.post(call('hi')), await server.post(call('other')));
  answers.push(
    await server.post(call('hi'), { authorization: 'Bearer secret', 'x-ligand-caller': 'p' }),
  );
  expect(answers.map(({ body }) => readReply(body))).toMatchObject(
    ['1: hi', '1: hi', '1: hi', '2: other', '3: hi'].map((text) => ({ text })),
  );
});

test('only the latest thousand runs are remembered', async () => {
  const runs = new RecentRuns();
  const run = (key: number, reply: string) => runs.once(`${key}`, () => Promise.resolve({ reply }));
  for (let key = 0; key <= 1000; key++) await run(key, 'first');
  expect([await run(1, 'again'), await run(0, 'again')]).toEqual([
    { reply: 'first' },
    { reply: 'again' },
  ]);
});

test('closing aborts the handler and gives no answer, so that the platform tries again', async () => {
  const signals: AbortSignal[] = [];
  const server = await serve({ onMessage: (_, signal) => new Promise(() => signals.push(signal)) });
  const hungUp = expect(server.post(call('hi'))).rejects.toThrow('fetch failed');
  await expect.poll(() => signals).toHaveLength(1);
  await Promise.all([server.close(), hungUp]);
  expect(signals[0]?.aborted).toBe(true);
});

test('a port that is taken is named', async () => {
  const { port } = new URL((await serve()).url);
  await expect(serve({ port: Number(port) })).rejects.toThrow(`cannot listen on port ${port}`);
});
