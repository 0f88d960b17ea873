import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { createClient } from '@ligand/client';
import { createHandler, createHandlers, sampleBody } from '@ligand/client/msw';
import { listRoutes, platformContract, type Route } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { kebabCase } from '@ligand/std/text';
import { Command } from 'commander';
import { setupServer } from 'msw/node';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { addApiCommands } from './index.js';

// The mocks show exactly what is sent. The ligand command's own tests use a real hub.
const at = { baseUrl: 'http://127.0.0.1:8080/mocked' };
const id = 'aaaaaaaa-0000-4000-8000-000000000000';
const { workspaces, activity, chatFiles, streams, tokens, webhooks } = platformContract;
const server = setupServer(...createHandlers(at));
const folder = await mkdtemp(join(tmpdir(), 'ligand-api-'));
beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
afterEach(() => server.resetHandlers());
afterAll(() => (server.close(), rm(folder, { recursive: true })));

function commands(terminal = streamsOf(false)): Command {
  const program = new Command('api').exitOverride().configureOutput({ writeErr: () => undefined });
  addApiCommands(program, { connect: async () => createClient(at), terminal });
  return program;
}

function streamsOf(isTTY: boolean) {
  const stream = () => Object.assign(new PassThrough(), { isTTY });
  return { stdin: stream(), stdout: stream(), stderr: stream() };
}

async function api(args: string[], { typed }: { typed?: string } = {}) {
  const terminal = streamsOf(typed !== undefined);
  terminal.stdin.write(typed ?? '');
  const [output, asked] = [buffer(terminal.stdout), text(terminal.stderr)];
  const error = await commands(terminal)
    .parseAsync(args, { from: 'user' })
    .then(() => undefined, messageOf);
  terminal.stdout.end();
  terminal.stderr.end();
  return { error, bytes: await output, stdout: String(await output), stderr: await asked };
}

function watch(route: Route): object[] {
  const seen: object[] = [];
  server.use(
    createHandler(at, route, (request) => (seen.push(request), sampleBody(route)) as never),
  );
  return seen;
}

describe('help', () => {
  it('has a command for every route, with its summary', () => {
    const find = (parent: Command, name: string) =>
      parent.commands.find((one) => one.name() === kebabCase(name))!;
    const program = commands();
    for (const { group, name, route } of listRoutes(platformContract))
      expect(find(find(program, group), name).description()).toContain(route.summary);
    expect(find(find(program, 'activity'), 'list').helpInformation()).toMatch(
      /--source <text> +Sent by a person.*one of\s+canvas,\s+agent/s,
    );
  });
});

describe('input', () => {
  it('gives flags the types of their fields', async () => {
    const [listed, created] = [watch(activity.list), watch(workspaces.create)];
    await api(['activity', 'list', id, '--limit', '5', '--source', 'Agent', '--unread']);
    await api([
      'workspaces',
      'create',
      '--name',
      '007',
      '--external',
      'false',
      '--canvas',
      '{"x":1,"y":2}',
    ]);
    expect(listed).toMatchObject([
      { params: { id }, query: { limit: 5, source: 'agent', unread: true } },
    ]);
    expect(created).toMatchObject([
      { body: { name: '007', external: false, canvas: { x: 1, y: 2 } } },
    ]);
  });

  it('reads a body saved as UTF-16', async () => {
    const [seen, path] = [watch(workspaces.create), join(folder, 'body.json')];
    await writeFile(path, '\uFEFF{"name": "Zoë"}\r\n', 'utf16le');
    await api(['workspaces', 'create', '--body', `@${path}`]);
    expect(seen).toMatchObject([{ body: { name: 'Zoë' } }]);
  });

  it('sends a signed body unchanged', async () => {
    const seen = watch(webhooks.github) as { body: Uint8Array; headers: Headers }[];
    await api(['webhooks', 'github', '--body', '{ "a" : 1 }', '--header', 'X-Signature: 12']);
    expect(Buffer.from(seen[0]!.body).toString()).toBe('{ "a" : 1 }');
    expect(seen[0]!.headers.get('x-signature')).toBe('12');
  });

  it.each([
    [['--nmae', 'a'], "unknown option '--nmae'"],
    [['--body', '{"nmae":"a"}'], 'no field body.nmae'],
    [['--body', '{"name":"a","canvas":{"x":1,"y":1,"z":1}}'], 'no field body.canvas.z'],
    [['--body', '{"name": secret}'], '--body is not valid JSON.'],
    [['--body', '[]', '--name', 'a'], 'expected object'],
    [['--body', `@${join(folder, 'absent')}`], 'Cannot read'],
    [['--name', 'a', '--name', 'b'], '--name is given 2 times'],
    [['--name', 'a', '--tier', 'high'], 'body.tier'],
    [[], 'body.name: is required'],
  ])('refuses %j and sends nothing', async (args, cause) => {
    const seen = watch(workspaces.create);
    expect((await api(['workspaces', 'create', ...args])).error).toContain(cause);
    expect(seen).toEqual([]);
  });

  it.each([
    ['y\n', 1],
    ['\n', 0],
    ['no\n', 0],
    [undefined, 0],
  ])('after the answer %j, makes %i destructive calls', async (typed, calls) => {
    const seen = watch(tokens.revoke);
    const { error } = await api(['tokens', 'revoke', id, id], { typed });
    expect([seen.length, error === undefined]).toEqual([calls, calls === 1]);
  });
});

describe('output', () => {
  it('is a table, also of a wrapped list, or JSON', async () => {
    expect((await api(['tokens', 'list', id])).stdout).toMatch(/^count: 1\n\ntokens:\nID +PREFIX/);
    const all = await api(['tokens', 'list', id, '--all', '--json']);
    expect(JSON.parse(all.stdout)).toEqual(sampleBody(tokens.list).tokens);
  });

  it('carries files both ways, and keeps bytes off a terminal', async () => {
    const [bytes, path] = [Buffer.from([0, 255, 13, 10]), join(folder, 'in.bin')];
    const seen = watch(chatFiles.upload) as { body: { files: File[] } }[];
    await writeFile(path, bytes);
    await api(['chat-files', 'upload', id, '--files', path, '--files', path]);
    expect(seen[0]!.body.files.map(({ name }) => name)).toEqual(['in.bin', 'in.bin']);

    server.use(createHandler(at, chatFiles.readPending, seen[0]!.body.files[0]));
    const read = ['chat-files', 'read-pending', id, id];
    expect((await api(read)).bytes).toEqual(bytes);
    expect((await api(read, { typed: '' })).error).toContain('garble');
    await api([...read, '--output', join(folder, 'out.bin')]);
    expect(await readFile(join(folder, 'out.bin'))).toEqual(bytes);
    expect((await readdir(folder)).join()).not.toContain('.part');
  });

  it('is one line of JSON for each event', async () => {
    const events = [1, 2, 3].map((timestamp) => ({ ...sampleBody(streams.workspace), timestamp }));
    server.use(createHandler(at, streams.workspace, events));
    const { stdout } = await api(['streams', 'workspace', id, '--max-events', '2']);
    expect(
      stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual(events.slice(0, 2));
  });
});
