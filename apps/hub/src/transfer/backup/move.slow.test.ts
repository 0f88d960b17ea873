import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { migrate } from '@ligand/server-kit';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { migrations } from '../../base/database/migrations.js';
import { workspaces } from '../../base/database/migrations/001-workspaces.js';
import { emptyStore, expectHubToMove, onDatabase } from '../../test-support/backups.js';
import { backUpHub } from './back-up.js';
import { namesIn } from './catalogue.js';
import { restoreHub } from './restore.js';

it('moves a hub with its tokens, cursors, memories, secrets and queued pushes', async () => {
  await expectHubToMove(await emptyStore(), await emptyStore());
});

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
});
