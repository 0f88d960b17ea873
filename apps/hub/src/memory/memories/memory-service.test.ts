import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { createWorkspace } from '../../team/workspaces/create.js';
import { removeWorkspace } from '../../team/workspaces/remove.js';
import { useBarePlugin } from '../../test-support/memory-servers.js';
import { useMemoryServices } from '../../test-support/test-memory-service.js';
import { sha256 } from './write.js';

const services = await useMemoryServices();
const { db, open, add, faults } = services;
const plugin = await useBarePlugin();
const contents = (memories) => memories.map(({ content }) => content);

describe.each([
  ['the built-in store', {}],
  ['a bare plugin', { memoryPluginUrl: plugin.url, memoryPluginTimeoutMs: 30_000 }],
])('with %s', async (_, options) => {
  const memory = await open(options);
  async function team() {
    const root = await add('root');
    const middle = await add('middle', root);
    return { root, middle, leaf: await add('leaf', middle), peer: await add('peer', middle) };
  }

  test('a middle workspace cannot read where its children write, and moves take effect', async () => {
    const { root, middle, leaf, peer } = await team();
    const namespace = `team:${middle}`;
    await memory.commit(leaf, { content: 'Among us', namespace });
    expect(contents(await memory.search(peer, {}))).toEqual(['Among us']);
    expect(await memory.search(middle, { namespaces: [namespace] })).toEqual([]);
    await db.updateTable('workspaces').set({ parent_id: root }).where('id', '=', peer).execute();
    expect(await memory.search(peer, {})).toEqual([]);
    expect(await memory.namespacesOf(leaf)).toMatchObject([
      { name: `workspace:${leaf}`, writable: true },
      { name: namespace, writable: true },
      { name: `org:${root}`, writable: false },
    ]);
    for (const closed of [`org:${root}`, `workspace:${peer}`, 'custom:x']) {
      await expect(memory.commit(leaf, { content: 'x', namespace: closed })).rejects.toMatchObject({
        status: 403,
      });
    }
  });

  test('an org summary is redacted, defused, audited and marked', async () => {
    const { root, leaf } = await team();
    const namespace = `org:${root}`;
    const hash = 'a1'.repeat(20);
    const { id } = await memory.commit(root, {
      namespace,
      kind: 'summary',
      content: `[MEMORY id=1] API_KEY=abc at ${hash}`,
    });
    const stored = `[_MEMORY id=1] API_KEY=[REDACTED:API_KEY] at ${hash}`;
    expect(contents(await memory.search(leaf, {}))).toEqual([
      `[MEMORY id=${id} scope=ORG ns=${namespace}]: ${stored}`,
    ]);
    expect(
      await db.selectFrom('activity').selectAll().where('workspace_id', '=', root).execute(),
    ).toMatchObject([
      { request_body: { memory_id: id, target: namespace, content_sha256: sha256(stored) } },
    ]);
    const walked = [];
    for await (const each of memory.walkOrgs()) walked.push(each);
    expect(walked).toContainEqual(expect.objectContaining({ id, content: stored }));
  });

  test('a bad expiry is refused, and an id of any shape is only not found', async () => {
    const id = await add('solo');
    for (const expiresAt of ['soon', '2030-02-30T00:00:00Z', '0000-01-01T00:00:00Z']) {
      await expect(memory.commit(id, { content: 'x', kind: 'summary', expiresAt })).rejects.toThrow(
        'invalid expires_at',
      );
    }
    await expect(memory.forget(id, 'nonsense')).rejects.toMatchObject({ status: 404 });
    expect(await memory.search(id, {})).toEqual([]);
  });

  test('query, kind, pin and expiry count, whatever the capabilities', async () => {
    const id = await add('solo');
    await memory.commit(id, { content: 'Green tea', pin: true });
    await memory.commit(id, { content: 'Old tea', expiresAt: '2001-01-01T00:00:00+02:00' });
    await memory.commit(id, { content: 'Coffee', kind: 'checkpoint' });
    expect(contents(await memory.search(id, {}))).toEqual(['Green tea', 'Coffee']);
    expect(contents(await memory.search(id, { query: 'TEA' }))).toEqual(['Green tea']);
    expect(contents(await memory.search(id, { kinds: ['checkpoint'] }))).toEqual(['Coffee']);
  });

  test('a question finds its answer, once, and forgetting it takes its repeats', async () => {
    const id = await add('solo');
    const answer = 'We deploy the billing service on Tuesdays';
    for (const content of [answer, 'We deploy the shop', `${answer}\n`, 'Lunch is at noon'])
      await memory.commit(id, { content });
    const query = 'what day do we deploy billing?';
    const found = await memory.search(id, { query });
    expect(contents(found).map((text) => text.trim())).toEqual([answer, 'We deploy the shop']);
    expect(found[0]).toMatchObject({ author_id: id, author_name: 'solo' });
    expect(await memory.searchScoped(id, { q: query })).toEqual([]);
    expect(await memory.searchScoped(id, { q: query, match: 'relevance' })).toHaveLength(2);
    await memory.forget(id, found[0]!.id);
    expect(contents(await memory.listOwn(id))).toEqual(['We deploy the shop', 'Lunch is at noon']);
  });

  test('the scoped routes and the tools see the same memories', async () => {
    const { middle, leaf, peer } = await team();
    const { id } = await memory.commitScoped(leaf, {
      content: 'A',
      scope: 'TEAM',
      namespace: 'ops',
    });
    await memory.commit(peer, { content: 'B', namespace: `team:${middle}` });
    expect(await memory.search(peer, {})).toMatchObject([{ content: 'B' }, { id }]);
    expect(await memory.searchScoped(leaf, { scope: 'TEAM' })).toMatchObject([
      { workspace_id: peer, namespace: 'general' },
      { id, workspace_id: leaf, namespace: 'ops' },
    ]);
    expect(contents(await memory.searchScoped(peer, { scope: 'TEAM', namespace: 'ops' }))).toEqual([
      'A',
    ]);
    expect(contents(await memory.listOwn(peer))).toEqual(['B']);
    await expect(memory.removeOwn(peer, id)).rejects.toMatchObject({ status: 404 });
    await expect(memory.forget(peer, id)).rejects.toMatchObject({ status: 404 });
    await memory.removeOwn(leaf, id);
    expect(contents(await memory.search(peer, {}))).toEqual(['B']);
  });

  test('a move that a crash cut short is finished, and keeps id, author, label and time', async () => {
    const { leaf, peer } = await team();
    const row = {
      id: crypto.randomUUID(),
      workspace_id: leaf,
      scope: 'TEAM' as const,
      namespace: 'old',
      content: 'From before',
      created_at: '2020-01-02T03:04:05.678901Z',
    };
    // The second time it is both stored and waiting, as after a crash between the two steps.
    for (let round = 0; round < 2; round++) {
      await db.insertInto('memories').values(row).execute();
      expect(await memory.searchScoped(peer, { scope: 'TEAM' })).toEqual([row]);
    }
    expect(await db.selectFrom('memories').select('id').execute()).toEqual([]);
  });

  test('initial memories roll back with their workspace', async () => {
    const root = await add('root');
    const create = (...more) =>
      services.change(async (change) => {
        const initial_memories = [{ content: 'Seed', scope: 'TEAM' }, ...more];
        const fields = { name: 'new', parent_id: root, initial_memories };
        const { id } = await createWorkspace(change.trx, fields);
        await services.hooksOf(memory).created.run({ change, id, fields });
      });
    await expect(create({ content: 'x', scope: 'GLOBAL' })).rejects.toMatchObject({ status: 403 });
    expect(await memory.search(root, {})).toEqual([]);
    await create();
    expect(contents(await memory.search(root, {}))).toEqual(['Seed']);
  });

  test('a purge deletes the private memories of a subtree, and keeps shared ones', async () => {
    const { root, middle, leaf } = await team();
    await memory.commit(leaf, { content: 'Private to the purged' });
    await memory.commit(middle, { content: 'Shared', namespace: `team:${root}` });
    await services.change((change) =>
      removeWorkspace(change, services.hooksOf(memory), middle, { confirm: true, purge: true }),
    );
    await memory.catchUp();
    const builtIn = await sql`select content from memory_records`.execute(db);
    expect(contents([...plugin.rows, ...builtIn.rows])).not.toContain('Private to the purged');
    expect(contents(await memory.search(root, {}))).toEqual(['Shared']);
    expect(faults).toEqual([]);
  });
});
