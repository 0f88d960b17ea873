import { platformContract } from '@ligand/contracts';
import { defineRoute } from '@ligand/contracts/routing';
import { Hono } from 'hono';
import { afterAll, expect, test } from 'vitest';
import * as z from 'zod';
import { bindContract } from './bind-contract.js';
import { listen } from './listen.js';

const responses = { 200: z.unknown() };
const post = (path, shape, metadata) =>
  defineRoute(
    { method: 'POST', path, summary: path, responses, ...shape },
    { auth: 'none', ...metadata },
  );
const contract = {
  files: platformContract.files,
  intake: {
    hook: post('/hook', { body: z.object({ text: z.string() }) }, { rawBody: true }),
    vote: post(
      '/vote',
      { body: z.object({ vote: z.enum(['approved']) }) },
      { aliases: { vote: { approve: 'approved' }, choice: 'vote' } },
    ),
    form: post(
      '/form',
      {
        contentType: 'multipart/form-data',
        body: z.object({ files: z.array(z.file()), copies: z.int() }),
      },
      { maxBodyBytes: 1000 },
    ),
  },
};
const ok = (body) => ({ status: 200, body });

const app = new Hono().onError((error, http) => http.json(error.message, error.status ?? 400));
bindContract(app, contract, {
  admit: () => undefined,
  handlers: {
    files: { read: ({ params }) => ok(params.path) },
    intake: {
      hook: ({ body }) => ok([...body]),
      vote: ({ body }) => ok(body.vote),
      form: async ({ body: { files, copies } }) =>
        ok([files[0].name, await files[0].text(), copies]),
    },
  },
});
const listener = await listen('127.0.0.1', 0);
listener.serve(app);
afterAll(() => listener.close());

async function send(path, body?) {
  const response = await fetch(listener.url + path, { method: body ? 'POST' : 'GET', body });
  return [response.status, await response.json()];
}

function formWith(content) {
  const form = new FormData();
  form.append('files', new File([content], 'é.txt'));
  form.append('copies', '2');
  return form;
}

const files = '/workspaces/6f1c2a34-0000-4000-8000-00000000000a/files';

test('a wildcard holds slashes, and is decoded once', async () => {
  expect(await send(`${files}/a/b%2Fc%2520.md`)).toEqual([200, 'a/b/c%20.md']);
  expect(await send(`${files}/a%2F..%2Fb`)).toEqual([400, expect.stringContaining('params.path')]);
});

test('a route without a handler answers 501', async () => {
  expect((await send(files))[0]).toBe(501);
});

test('a raw body arrives byte for byte', async () => {
  expect(await send('/hook', Uint8Array.of(0xef, 0xbb, 0xbf, 0, 0xff))).toEqual([
    200,
    [0xef, 0xbb, 0xbf, 0, 0xff],
  ]);
});

test('a value is read under its other spelling', async () => {
  expect(await send('/vote', '{"choice":"approve"}')).toEqual([200, 'approved']);
});

test("a form is read within the route's limit", async () => {
  expect(await send('/form', formWith('text'))).toEqual([200, ['é.txt', 'text', 2]]);
  expect((await send('/form', formWith('x'.repeat(1000))))[0]).toBe(413);
  expect(await send('/form', '{}')).toEqual([400, expect.stringContaining('multipart')]);
});
