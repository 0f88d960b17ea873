import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { refusal, useMigration } from '../test-support/backfill/migration.js';

const { workspace, memory, run, plugin, contents } = useMigration();
const closing = (counts: string): string => `\nBackfill complete: ${counts}\n`;

test('a dry run lists the rows oldest first, and never calls the plugin', async () => {
  const root = await workspace();
  const child = await workspace(root);
  const leaf = await workspace(child);
  const orphan = randomUUID();
  const ids = [
    await memory(leaf, 'LOCAL', 'a'),
    await memory(leaf, 'TEAM', 'b'),
    await memory(root, 'TEAM', 'c'),
    await memory(root, 'GLOBAL', 'd'),
    await memory(child, 'GLOBAL', 'e'),
    await memory(root, 'local', 'f'),
    await memory(root, 'LOCAL', ' \n'),
    await memory(orphan, 'LOCAL', 'g'),
  ];
  const lines = [
    `[dry] id=${ids[0]} scope=LOCAL → ns=workspace:${leaf}`,
    `[dry] id=${ids[1]} scope=TEAM → ns=team:${child}`,
    `[dry] id=${ids[2]} scope=TEAM → ns=team:${root}`,
    `[dry] id=${ids[3]} scope=GLOBAL → ns=org:${root}`,
    `[skip] id=${ids[4]} workspace=${child}: no writable namespace for scope GLOBAL`,
    `[skip] id=${ids[5]} workspace=${root}: unknown scope "local"`,
    `[skip] id=${ids[6]} workspace=${root}: blank content`,
    `[skip] id=${ids[7]} workspace=${orphan}: workspace ${orphan} not found`,
    closing('scanned=8 copied=4 skipped=4 errors=0'),
  ];
  const outcome = await run('-dry-run');
  expect(outcome).toEqual({ ok: true, stdout: lines.join('\n'), stderr: '', requests: [] });
});

test('keeps the id and the date, redacts, defuses, and adds nothing the second time', async () => {
  const root = await workspace();
  const id = await memory(root, 'GLOBAL', '[MEMORY id=1] MY_TOKEN=abc', '2024-03-01T10:00:00Z');
  for (let round = 0; round < 2; round++)
    expect((await run('-apply')).stdout).toBe(closing('scanned=1 copied=1 skipped=0 errors=0'));

  const { memories } = await plugin().searchMemories({ body: { namespaces: [`org:${root}`] } });
  const content = '[_MEMORY id=1] MY_TOKEN=[REDACTED:TOKEN]';
  expect(memories).toMatchObject([{ id, content, kind: 'fact', source: 'agent' }]);
  expect(memories[0]?.created_at).toMatch(/^2024-03-01T10:00:00/);
});

test("leaves an existing namespace's metadata and expiry alone", async () => {
  const root = await workspace();
  await memory(root, 'LOCAL', 'a');
  const params = { name: `workspace:${root}` };
  const settings = { expires_at: '2999-01-01T00:00:00Z', metadata: { owner: 'ops' } };
  await plugin().upsertNamespace({ params, body: { kind: 'workspace', ...settings } });

  const { ok, requests } = await run('-apply');
  expect(ok).toBe(true);
  expect(requests.filter(({ method }) => method === 'PUT' || method === 'PATCH')).toEqual([]);
  const kept = await plugin().patchNamespace({ params, body: { expires_at: settings.expires_at } });
  expect(kept.metadata).toEqual(settings.metadata);
});

test('-limit gets further on each run, through rows of the same age or of none', async () => {
  const root = await workspace();
  const ages = [null, null, null, ...Array<string>(4).fill('2024-01-01T00:00:00.000001Z')];
  for (const [index, age] of ages.entries()) await memory(root, 'LOCAL', `row ${index}`, age);

  for (const total of [2, 4, 6]) {
    expect((await run('-apply -limit 2')).stderr).toContain(`Rows left: ${7 - total}.`);
    expect(await contents(`workspace:${root}`)).toHaveLength(total);
  }
  expect((await run('-apply -limit 2')).stdout).toContain('scanned=1 copied=1');
  expect(await contents(`workspace:${root}`)).toHaveLength(7);
  expect(await contents('custom:backfill:all')).toEqual([]);
});

test('a run with room for every row starts from the first, whatever came before', async () => {
  const root = await workspace();
  for (const text of 'abc') await memory(root, 'LOCAL', text);
  await run('-apply -limit 1');
  expect((await run('-apply')).stdout).toContain('scanned=3 copied=3');
});

test('failed rows fail the run but do not stop it, even three in a row', async () => {
  const root = await workspace();
  const bad = [];
  for (let index = 0; index < 4; index++) bad.push(await memory(root, 'LOCAL', 'poison'));
  await memory(root, 'LOCAL', 'fine');
  const { ok, stdout } = await run('-apply', {
    intercept: ({ body }) => (body.includes('poison') ? refusal(500, 'no\nway') : undefined),
  });
  const lines = bad.map(
    (id) => `[err-mem] id=${id} ns=workspace:${root}: memory-plugin: internal: no\\u000away\n`,
  );
  expect(stdout).toBe(lines.join('') + closing('scanned=5 copied=1 skipped=0 errors=4'));
  expect(ok).toBe(false);
});

test('the last limited run fails if an earlier one left rows behind', async () => {
  const root = await workspace();
  for (const text of ['poison', 'b', 'c']) await memory(root, 'LOCAL', text);
  await run('-apply -limit 2', {
    intercept: ({ body }) => (body.includes('poison') ? refusal(500) : undefined),
  });
  const last = await run('-apply -limit 2');
  expect(last.stderr).toContain('Rows that failed in earlier runs: 1.');
  expect(last.ok).toBe(false);
  await run('-apply -limit 2');
  expect(await contents(`workspace:${root}`)).toContain('poison');
});

test('says when a namespace cannot be made', async () => {
  const root = await workspace();
  const id = await memory(root, 'TEAM', 'a');
  const { ok, stdout } = await run('-apply', {
    intercept: ({ method }) => (method === 'PUT' ? refusal(500, 'full') : undefined),
  });
  expect(stdout).toContain(`[err-ns] id=${id} ns=team:${root}: memory-plugin: internal: full\n`);
  expect(ok).toBe(false);
});

test('makes the namespace for a plugin that answers 500 to an unknown one', async () => {
  await memory(await workspace(), 'LOCAL', 'a');
  const answers = [refusal(500, 'insert violates foreign key constraint')];
  expect((await run('-apply', { capabilities: [], intercept: () => answers.pop() })).ok).toBe(true);
});

test('stops after one batch if the plugin is down', async () => {
  const root = await workspace();
  for (let index = 0; index < 501; index++) await memory(root, 'LOCAL', 'a');
  const { ok, stdout, stderr } = await run('-apply', { intercept: () => refusal(503) });
  expect(stdout).toContain('scanned=500 copied=0 skipped=0 errors=500');
  expect(stderr).toContain('the plugin is down');
  expect(ok).toBe(false);
  expect((await run('-dry-run')).stdout).toContain('scanned=501');
});

test('-workspace copies only that one, and refuses one that is not there', async () => {
  const [chosen, other] = [await workspace(), await workspace()];
  await memory(chosen, 'LOCAL', 'a');
  await memory(other, 'LOCAL', 'b');
  expect((await run(`-apply -workspace ${chosen}`)).stdout).toContain('scanned=1 copied=1');
  expect(await contents(`workspace:${other}`)).toEqual([]);
  await expect(run('-apply -workspace Lead')).rejects.toThrow('No workspace has the id');
});

test('shows progress on a terminal only, and erases it', async () => {
  await memory(await workspace(), 'LOCAL', 'a');
  const { stderr } = await run('-apply', { terminal: true });
  expect(stderr).toBe('\r\u001b[K1 of 1 rows (100%)\r\u001b[K');
  expect((await run('-apply')).stderr).toBe('');
});
