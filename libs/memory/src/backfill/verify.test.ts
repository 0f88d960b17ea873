import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { refusal, useMigration } from '../test-support/backfill/migration.js';

const { workspace, memory, run, plugin } = useMigration();
const closing = (counts: string): string => `\nVerify complete: workspaces_sampled=${counts}\n`;
const mismatch = (id: string, content: string): string =>
  `[mismatch] workspace=${id} missing-from-plugin content="${content}"\n`;
const forget = (id: string, requested_by_namespace: string): Promise<unknown> =>
  plugin().forgetMemory({ params: { id }, body: { requested_by_namespace } });

/** Rows written after the ones under test, which push those off the first page. */
async function bury(
  owner: string,
  text = (index: number) => `note number ${index}`,
): Promise<void> {
  for (let index = 0; index < 105; index++) await memory(owner, 'LOCAL', text(index));
}

test('expects what the copy writes, skips what it skips, and allows extra rows', async () => {
  const root = await workspace();
  const child = await workspace(root);
  await memory(await workspace(root, 'removed'), 'TEAM', 'from one that left');
  await memory(root, 'GLOBAL', '[MEMORY x] MY_TOKEN=abc');
  await memory(child, 'GLOBAL', 'not a root');
  await memory(child, 'OTHER', 'no such scope');
  await memory(child, 'TEAM', 'shared');
  await run('-apply');
  const { ok, stdout } = await run('-verify');
  expect(stdout).toBe(closing('2 matches=2 mismatches=0 errors=0'));
  expect(ok).toBe(true);
  expect((await run('-verify -verify-sample 1')).stdout).toContain('workspaces_sampled=1 ');
});

test('quotes the oldest missing row, redacted and cut', async () => {
  const root = await workspace();
  await memory(root, 'TEAM', `MY_TOKEN=abc ${'😀'.repeat(70)}`);
  await memory(root, 'LOCAL', 'newer');
  const { ok, stdout } = await run('-verify');
  const line = mismatch(root, `MY_TOKEN=[REDACTED:TOKEN] ${'😀'.repeat(54)}…`);
  expect(stdout).toBe(line + closing('1 matches=0 mismatches=1 errors=0'));
  expect(ok).toBe(false);
});

test("a sibling's copy of the same text does not pass for one's own", async () => {
  const root = await workspace();
  const [first, second] = [await workspace(root), await workspace(root)];
  const lost = await memory(first, 'TEAM', 'same');
  await memory(second, 'TEAM', 'same');
  await run('-apply');
  await forget(lost, `team:${root}`);
  expect((await run(`-verify -workspace ${first}`)).stdout).toContain(mismatch(first, 'same'));

  const all = await run('-verify');
  expect(all.stdout).toContain('matches=2 mismatches=1');
  expect(all.requests.filter(({ text }) => text.includes(root))).toHaveLength(1);
});

test('a copy under another id counts, once', async () => {
  const root = await workspace();
  const params = { name: `workspace:${root}` };
  await plugin().upsertNamespace({ params, body: { kind: 'workspace' } });
  await plugin().commitMemory({ params, body: { content: 'same', kind: 'fact', source: 'user' } });
  await memory(root, 'LOCAL', 'same');
  expect((await run('-verify')).ok).toBe(true);
  await memory(root, 'LOCAL', 'same');
  expect((await run('-verify')).stdout).toContain(mismatch(root, 'same'));
});

test('an unknown workspace and a failing plugin are errors', async () => {
  const [root, unknown] = [await workspace(), randomUUID()];
  await memory(root, 'LOCAL', 'a');
  expect(await run(`-verify -workspace ${unknown}`)).toMatchObject({
    ok: false,
    stdout: `[err] workspace=${unknown} resolve: workspace ${unknown} not found\n${closing('1 matches=0 mismatches=0 errors=1')}`,
  });
  const { stdout } = await run('-verify', { intercept: () => refusal(500, 'down') });
  expect(stdout).toContain(`[err] workspace=${root} plugin search: memory-plugin: internal: down`);
});

describe('above 100 rows', () => {
  test('finds what is there and misses what is not, with paging and without', async () => {
    const root = await workspace();
    await memory(root, 'LOCAL', 'list with ls -la then "quote');
    await memory(root, 'LOCAL', `a long ${'winding road '.repeat(200)}`);
    const single = await memory(root, 'LOCAL', 'a lone fact');
    const repeat = await memory(root, 'LOCAL', 'said twice');
    await memory(root, 'LOCAL', 'said twice');
    await bury(root);
    const plugins = [{}, { capabilities: ['fts'] }];

    await run('-apply');
    for (const kind of plugins) expect((await run('-verify', kind)).ok).toBe(true);
    for (const [id, text] of [
      [repeat, 'said twice'],
      [single, 'a lone fact'],
    ] as const) {
      await forget(id, `workspace:${root}`);
      for (const kind of plugins)
        expect((await run('-verify', kind)).stdout).toContain(mismatch(root, text));
    }
  });

  test('says that it cannot tell, where only paging could', async () => {
    const [same, wordless] = [await workspace(), await workspace()];
    await bury(same, () => 'always the same');
    await memory(wordless, 'LOCAL', 'to be or not to be');
    await bury(wordless);
    await run('-apply');
    expect((await run('-verify')).ok).toBe(true);

    const blind = await run('-verify', {
      capabilities: ['fts'],
      // As a plugin whose index drops stop words answers.
      intercept: ({ body }) =>
        body.includes('to be') ? Response.json({ memories: [] }) : undefined,
    });
    expect(blind.stdout).toContain(`[err] workspace=${same} plugin search: cannot tell`);
    expect(blind.stdout).toContain('matches=0 mismatches=0 errors=2');

    for (const capabilities of [[], ['fts']]) {
      const findsNothing = await run('-verify', {
        capabilities,
        intercept: ({ body }) =>
          body.includes('"query"') ? Response.json({ memories: [] }) : undefined,
      });
      expect(findsNothing.stdout).toContain('matches=0 mismatches=0 errors=2');
    }
  });
});
