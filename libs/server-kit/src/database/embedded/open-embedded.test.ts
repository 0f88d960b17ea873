import { mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { migrations } from '../../test-support/start-store-process.js';
import { openDatabase } from '../open-database.js';
import { temporaryStore } from '../temporary-store.js';
import { VACUUM_AFTER_CHANGES } from './upkeep.js';

let root: string;
beforeAll(async () => {
  root = await mkdtemp(join(tmpdir(), 'ligand-embedded-'));
});
afterAll(() => rm(root, { recursive: true }));

const open = (folder: string) =>
  openDatabase<{ notes: { id: number } }>({ name: 'test', dataDir: folder, migrations });

test('the space of deleted rows is given back', async () => {
  const store = await temporaryStore();
  onTestFinished(() => store.dispose());
  const database = await open(store.dataDir);
  await sql`
      create table churn as select generate_series(1, ${sql.lit(VACUUM_AFTER_CHANGES)});
      delete from churn`.execute(database.db);
  const size = sql`select pg_relation_size('churn') as bytes`;
  await expect.poll(async () => (await size.execute(database.db)).rows).toEqual([{ bytes: 0 }]);
  await database.close();
});

test('a file in place of the folder is named', async () => {
  const file = join(root, 'file');
  await writeFile(file, '');
  await expect(open(file)).rejects.toMatchObject({
    code: 'data_folder_unusable',
    message: expect.stringContaining(file),
  });
});

test('files that are not a database are left as they are', async () => {
  const foreign = join(root, 'foreign');
  await mkdir(join(foreign, 'database'), { recursive: true });
  await writeFile(join(foreign, 'database', 'mine.txt'), '');
  await expect(open(foreign)).rejects.toThrow('holds files that are not a database');
  expect(await readdir(foreign, { recursive: true })).toEqual(['database', 'database/mine.txt']);
});
