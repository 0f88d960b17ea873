import { join } from 'node:path';
import { temporaryStore } from '@ligand/server-kit/testing';
import { accessHub } from '@ligand/testing';
import { sql } from 'kysely';
import { expect, onTestFinished, vi } from 'vitest';
import type { Db } from '../base/database/tables.js';
import { withDefaults, type HubSettings } from '../base/settings.js';
import { startHub } from '../serve/start-hub.js';
import { secretsFor, placeOf, setSecret } from '../team/secrets/store.js';
import { openVault } from '../team/secrets/vault.js';
import { backUpHub } from '../transfer/backup/back-up.js';
import type { Entry } from '../transfer/backup/format.js';
import { readBackup } from '../transfer/backup/read-file.js';
import { restoreHub } from '../transfer/backup/restore.js';
import { withDatabase } from '../transfer/backup/stores.js';
import { inbox, say, textsOf } from './messages.js';
import { echo, hangUp, startPushAgent } from './push-agent.js';

const AWKWARD = 'tab\t "quote" \\ \r\n \u2028 \\N NULL 日本 😀';
const quiet = { error: (): void => undefined };

/** An empty store that ends with the test: embedded if asked, else of the run's kind. */
export async function emptyStore(engine?: 'embedded'): Promise<HubSettings> {
  if (engine) vi.stubEnv('LIGAND_TEST_DATABASE_URL', '');
  const store = await temporaryStore().finally(() => vi.unstubAllEnvs());
  onTestFinished(() => store.dispose());
  return withDefaults({
    dataDir: store.dataDir,
    databaseUrl: store.url,
    port: 0,
    adminToken: 'admin',
    secretsKey: 'k'.repeat(32),
    allowPrivateUrls: true,
    logger: quiet,
  });
}

export const onDatabase = <Result>(
  store: HubSettings,
  work: (db: Db) => Promise<Result>,
): Promise<Result> => withDatabase(store, ({ db }) => work(db));

/** Every row and sequence of a backup, in an order that no engine decides. */
async function contentsOf(file: string): Promise<string[]> {
  const entries: Entry[] = [];
  await readBackup(file, (entry) => void entries.push(entry));
  return entries
    .flatMap((entry): unknown[] =>
      'rows' in entry ? entry.rows.map((row) => [entry.table, row]) : [entry],
    )
    .map((item) => JSON.stringify(item))
    .sort();
}

/** Puts a hub to use on `first`, moves it through the others, and checks that it carries on. */
export async function expectHubToMove(first: HubSettings, ...others: HubSettings[]): Promise<void> {
  let running = await startHub(first);
  onTestFinished(() => running.close());
  const hub = accessHub(running);
  const alice = await hub.join('alice');
  const bob = await hub.join('bob');
  const child = await hub.join('child', { parent_id: bob.id });
  await say(alice, bob, 'read');
  await say(alice, bob, AWKWARD);
  const [read] = await inbox(bob);
  await child.api.memories.commit({
    params: child.params,
    body: { content: 'Otters hold hands', scope: 'TEAM' },
  });
  const busy = await startPushAgent(hub, hangUp);
  await say(alice, busy, 'queued');
  await running.close();

  const bytes = Uint8Array.from({ length: 100_000 }, (_, index) => index % 256);
  await onDatabase(first, async (db) => {
    await setSecret(db, await openVault(db, first, quiet), bob.id, 'API_KEY', 'hush');
    await db
      .insertInto('files')
      .values({ workspace_id: bob.id, path: 'all.bin', content: bytes })
      .execute();
    await sql`update memory_records set embedding = '{0.1,-3.4e38,1e-45}'`.execute(db);
    await sql`update hub_jobs.job set start_after = now()`.execute(db);
  });

  const file = join(first.dataDir, 'hub.backup');
  await backUpHub(file, first);
  const saved = await contentsOf(file);
  expect(saved.join()).toContain('"hub_jobs.job"');
  expect(saved.join()).toContain('{0.1,-3.4e+38,1e-45}');
  expect(saved.join()).not.toContain('hush');
  for (const store of others) {
    expect(await restoreHub(file, store)).toMatchObject({ secretsKey: 'right', skippedTables: [] });
    await backUpHub(file, store);
    expect(await contentsOf(file)).toEqual(saved);
  }

  const last = others.at(-1) ?? first;
  await onDatabase(last, async (db) => {
    const [secret] = await secretsFor(db, bob.id);
    const vault = await openVault(db, last, quiet);
    expect(vault.open(secret?.sealed ?? '', placeOf(bob.id, 'API_KEY'))).toBe('hush');
    const { content } = await db.selectFrom('files').select('content').executeTakeFirstOrThrow();
    expect(Buffer.compare(content, bytes)).toBe(0);
  });
  busy.behave = echo;
  running = await startHub({ ...last, port: Number(new URL(hub.url).port) });

  await say(alice, bob, 'new');
  expect(textsOf(await inbox(bob, { since_id: read?.id }))).toEqual([AWKWARD, 'new']);
  const found = await bob.api.memories.search({
    params: bob.params,
    query: { q: 'otter', scope: 'TEAM' },
  });
  expect(found).toMatchObject([{ content: 'Otters hold hands' }]);
  await hub.join('newest');
  expect((await hub.admin.workspaces.list()).at(-1)?.name).toBe('newest');
  await expect.poll(() => inbox(busy), { timeout: 25_000 }).toMatchObject([{ status: 'ok' }]);
}
