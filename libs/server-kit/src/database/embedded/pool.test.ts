import fs from 'node:fs';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, onTestFinished, test, vi } from 'vitest';
import { toHttpError } from '../../http/to-http-error.js';
import { openDatabase } from '../open-database.js';
import { emptyCluster } from './cluster-cache.js';
import { CLUSTER_FOLDER } from './cluster.js';

test('a commit is synced, and a disk that fails stops the engine until it works again', async () => {
  const dataDir = await mkdtemp(join(tmpdir(), 'ligand-pool-'));
  onTestFinished(() => rm(dataDir, { recursive: true }));
  await cp(await emptyCluster(), join(dataDir, CLUSTER_FOLDER), { recursive: true });
  const syncs = [vi.spyOn(fs, 'fdatasyncSync'), vi.spyOn(fs, 'fsyncSync')] as const;
  const syncBy = (sync: () => void) => syncs.forEach((spy) => spy.mockImplementation(sync));
  onTestFinished(() => syncs.forEach((spy) => spy.mockRestore()));
  syncBy(() => undefined);
  const reported: unknown[] = [];
  const onError = (error: unknown) => reported.push(error);
  const database = await openDatabase({ name: 'test', dataDir, migrations: {}, onError });
  onTestFinished(() => database.close());
  const run = (text: string) => sql.raw(text).execute(database.db);

  await run('create table notes (id int)');
  syncs[0].mockClear();
  await run('insert into notes values (1)');
  expect(syncs[0]).toHaveBeenCalledOnce();

  syncBy(() => {
    throw Object.assign(new Error('i/o error'), { code: 'EIO' });
  });
  const stopped = { status: 503, message: expect.stringMatching(/stopped: .*I\/O error/) };
  expect(await run('insert into notes values (2)').catch(toHttpError)).toMatchObject(stopped);
  expect(await database.check?.().catch(toHttpError)).toMatchObject(stopped);

  syncBy(() => undefined);
  await expect.poll(() => database.check?.()).toBeUndefined();
  expect((await run('select id from notes where id = 1')).rows).toEqual([{ id: 1 }]);
  expect(reported).toMatchObject([{ code: 'database_stopped' }]);
});
