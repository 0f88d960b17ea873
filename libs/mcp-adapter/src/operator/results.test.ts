import { platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { operatorAccessFromEnv } from './settings.js';
import { ID, operateStandIn, TOKEN } from '../test-support/stand-in.js';

async function resultOf(name: string, status: number, body: unknown, args: object = {}) {
  const { call, seen } = await operateStandIn({ status, body });
  return { ...(await call(name, { workspace_id: ID, ...args })), tries: seen.length };
}
const file = (path: string, content: string) => ({ path, content, size: content.length });

test('a refusal has its status and body, without the token', async () => {
  const { text, isError } = await resultOf('get_config', 401, { error: `bad ${TOKEN}` });
  expect(isError).toBe(true);
  expect(JSON.parse(text)).toEqual({
    error: 'HTTP 401',
    detail: '{"error":"bad [credential hidden]"}',
    code: 'unauthorized',
    hint: expect.any(String),
    retryable: false,
  });
});

test('a read retries a 429 three times, and a write never does', async () => {
  const limited = { isError: true, text: expect.stringContaining('"error": "RATE_LIMITED"') };
  expect(await resultOf('get_config', 429, {})).toEqual({ ...limited, tries: 4 });
  expect(await resultOf('expand_team', 429, {})).toEqual({ ...limited, tries: 1 });
});

test('an answer is indented JSON, with credentials hidden at any depth', async () => {
  const data = (shown: string) => ({
    max_tokens: 5,
    entries: [
      { key: 'github_token', value: shown },
      { path: '.auth_token', content: shown },
    ],
    hooks: [{ webhook_url: shown, API_KEY: shown }],
  });
  const { text } = await resultOf('get_config', 200, { data: data('private') });
  expect(text).toBe(JSON.stringify({ data: data('[credential hidden]') }, null, 2));
});

test.each([
  ['notes.md', '"a"\n', '"a"\n'],
  ['.auth_token', 'private', '[credential hidden]'],
])('read_file shows %s bare', async (path, content, text) => {
  expect(await resultOf('read_file', 200, file(path, content), { path })).toMatchObject({ text });
});

test("an agent's answer is marked as foreign, and its error is a failure", async () => {
  const chat = (reply: object) =>
    resultOf('chat_with_agent', 200, { jsonrpc: '2.0', id: '1', ...reply }, { message: 'Hi' });
  const parts = ['Hel', 'lo'].map((text) => ({ kind: 'text', text }));

  expect(await chat({ result: { parts } })).toMatchObject({
    text: '[TOOL_RESULT tool=chat_with_agent]\nHel\nlo\n[/TOOL_RESULT]',
  });
  expect(await chat({ error: { code: -1, message: 'No model' } })).toMatchObject({
    isError: true,
    text: expect.stringContaining('The agent failed: No model'),
  });
});

test('an import that stopped partway is a failure that says what it made', async () => {
  const made = { workspace_id: ID, name: 'a', status: 'provisioning' };
  const org = { org: 'a', workspaces: [{ id: ID, name: 'a', tier: 1 }], count: 1 };
  const importing = async (name: string, status: number, body: object, args: object) =>
    (await operateStandIn({ status, body })).call(name, { ...args });
  const failure = { isError: true, text: expect.stringMatching(`did not finish[^]*${ID}`) };
  const failedChild = { ...made, children: [{ ...made, status: 'failed' }] };

  expect(await importing('import_org', 207, { ...org, error: 'full' }, { dir: 'a' })).toEqual(
    failure,
  );
  expect(await importing('import_bundle', 201, failedChild, { bundle: {} })).toEqual(failure);
  expect(await importing('import_org', 201, org, { dir: 'a' })).toMatchObject({ isError: false });
  expect(await importing('import_bundle', 201, made, { bundle: {} })).toMatchObject({
    isError: false,
  });
});

test("a new workspace's token gives way to the command that makes one", async () => {
  const { shape } = platformContract.workspaces.create.responses[201].shape.connection.unwrap();
  const connection = Object.fromEntries(Object.keys(shape).map((name) => [name, 'private']));
  const body = { id: ID, status: 'awaiting_agent', connection };
  const { call } = await operateStandIn({ status: 201, body });

  expect(JSON.parse((await call('create_workspace', { name: 'a' })).text)).toEqual({
    id: ID,
    status: 'awaiting_agent',
    next_step: expect.stringContaining(`ligand join ${ID} --url http://127.0.0.1:`),
  });
});

test('the first variable that is not blank wins', () => {
  const env = {
    MOLECULE_API_URL: ' ',
    MOLECULE_URL: 'b\r',
    PLATFORM_URL: 'c',
    MOLECULE_API_KEY: 'k',
  };
  expect(operatorAccessFromEnv(env)).toEqual({ url: 'b', token: 'k' });
  expect(operatorAccessFromEnv({ ...env, MOLECULE_API_URL: 'a', ADMIN_TOKEN: 't' })).toEqual({
    url: 'a',
    token: 't',
  });
});

test('a long list is cut to valid JSON, and read_more gives the rest', async () => {
  const body = Array.from({ length: 400 }, (_, at) => file(`notes/${at}.md`, 'word '.repeat(20)));
  const { call } = await operateStandIn({ status: 200, body });
  const first = JSON.parse((await call('get_shared_context', { workspace_id: ID })).text);
  const { cursor } = first.pop().truncated;
  const second = JSON.parse((await call('read_more', { cursor })).text);
  expect([...first, second[0]]).toEqual(body.slice(0, first.length + 1));
});
