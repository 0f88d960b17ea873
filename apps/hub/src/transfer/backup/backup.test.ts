import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { migrations } from '../../base/database/migrations.js';
import { emptyStore, onDatabase } from '../../test-support/backups.js';
import { backUpHub } from './back-up.js';
import { listTables } from './catalogue.js';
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
