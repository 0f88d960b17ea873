import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { migrate } from '@ligand/server-kit';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { migrations } from '../../base/database/migrations.js';
import { workspaces } from '../../base/database/migrations/001-workspaces.js';
import { emptyStore, expectHubToMove, onDatabase } from '../../test-support/backups.js';
import { backUpHub } from './back-up.js';
import { listTables, namesIn } from './catalogue.js';
import { FORMAT, FORMAT_VERSION, type Entry, type Header } from './format.js';
import { restoreHub } from './restore.js';
import { writeBackup } from './write-file.js';

const header: Header = {
  format: FORMAT,
  version: FORMAT_VERSION,
  taken_at: '2030-01-01T00:00:00.000Z',
  migrations: { hub: Object.keys(migrations) },
  queues: [],
};

const workspace = (parent: string | null): Entry => ({
  table: 'workspaces',
  columns: ['name', 'tier', 'runtime', 'status', 'parent_id'],
  rows: [['alice', '1', 'external', 'offline', parent]],
});

it('moves a hub with its tokens, cursors, memories, secrets and queued pushes', async () => {
  await expectHubToMove(await emptyStore(), await emptyStore());
}, 120_000);

it('migrates an older backup, and names the tables that are not its own', async () => {
  const [old, target] = [await emptyStore(), await emptyStore()];
  const file = join(old.dataDir, 'old.backup');
  await onDatabase(old, async (db) => {
    await migrate(db, { name: 'hub', migrations: { '001-workspaces': workspaces } });
    // Each is the child of the next, so no batch can stand without a later one.
    await sql`
      insert into workspaces (id, parent_id, name, tier, runtime, status)
      select md5(n::text)::uuid, md5(nullif(n + 1, 451)::text)::uuid, n, 1, 'external', 'offline'
      from generate_series(1, 450) n;
      create table invoices as select 1 as id`.execute(db);
  });
  expect(await backUpHub(file, old)).toMatchObject({ rows: 451 });
  expect((await stat(file)).mode & 0o777).toBe(0o600);

  expect(await restoreHub(file, target)).toMatchObject({
    rows: 450,
    skippedTables: ['invoices'],
    secretsKey: 'unneeded',
  });
  await onDatabase(target, async (db) => {
    expect(await namesIn(db, 'hub_migrations')).toEqual(Object.keys(migrations).sort());
    const secrets = await db.selectFrom('workspaces').select('inbound_secret').distinct().execute();
    expect(secrets).toHaveLength(450);
  });
  await expect(restoreHub(file, target)).rejects.toMatchObject({ code: 'database_not_empty' });
}, 120_000);

it('leaves nothing after a failure, and says when the key to the secrets is another', async () => {
  const target = await emptyStore();
  const file = join(target.dataDir, 'hub.backup');
  await writeBackup(file, header, [workspace(null), workspace(crypto.randomUUID())]);
  await expect(restoreHub(file, target)).rejects.toMatchObject({ code: 'restore_failed' });
  expect(await onDatabase(target, listTables)).toMatchObject([{ name: 'hub_jobs.job' }]);
  await expect(backUpHub(file, target)).rejects.toMatchObject({ code: 'nothing_to_back_up' });

  const key = { table: 'vault_key', columns: ['key_id'], rows: [['0123456789abcdef']] };
  await writeBackup(file, header, [workspace(null), key]);
  expect(await restoreHub(file, target)).toMatchObject({ rows: 2, secretsKey: 'wrong' });
}, 120_000);

it('refuses a damaged or newer file before it makes a database', async () => {
  const { dataDir } = await emptyStore();
  const file = join(dataDir, 'hub.backup');
  const expectRefusal = (code: string) =>
    expect(restoreHub(file, { dataDir: join(dataDir, 'new') })).rejects.toMatchObject({ code });
  await expectRefusal('backup_unreadable');

  await writeBackup(file, header, [workspace(null)]);
  const whole = await readFile(file);
  const text = gunzipSync(whole).toString();
  const cuts = [0, 1, 20, whole.length >> 1, whole.length - 1].map((end) => whole.subarray(0, end));
  const edits = [text.replace('alice', 'alica'), text.replace(/.*\n$/, ''), `${text}\n`, '{}\n'];
  for (const damaged of [...cuts, ...edits.map((edit) => gzipSync(edit)), text]) {
    await writeFile(file, damaged);
    await expectRefusal('backup_damaged');
  }
  for (const newer of [{ version: FORMAT_VERSION + 1 }, { migrations: { hub: ['999-later'] } }]) {
    await writeBackup(file, { ...header, ...newer }, []);
    await expectRefusal('backup_too_new');
  }
  expect(await readdir(dataDir)).not.toContain('new');
});

it('keeps the last backup when the next one fails', async () => {
  const { dataDir } = await emptyStore();
  const file = join(dataDir, 'hub.backup');
  await writeFile(file, 'earlier');
  const before = await readdir(dataDir);
  function* failing(): Generator<Entry> {
    yield workspace(null);
    throw new Error('the connection ended');
  }
  await expect(writeBackup(file, header, failing())).rejects.toThrow('the connection ended');
  expect(await readFile(file, 'utf8')).toBe('earlier');
  expect(await readdir(dataDir)).toEqual(before);
});
