import { join } from 'node:path';
import { accessHub } from '@ligand/testing';
import { expect, it, onTestFinished } from 'vitest';
import { startHub } from '../../serve/start-hub.js';
import { emptyStore, expectHubToMove, onDatabase } from '../../test-support/backups.js';
import { backUpHub } from './back-up.js';
import { restoreHub } from './restore.js';

it('moves an embedded hub to PostgreSQL and back', async () => {
  await expectHubToMove(
    await emptyStore('embedded'),
    await emptyStore(),
    await emptyStore('embedded'),
  );
}, 120_000);

it('saves one moment of a hub that is being written to, and restores under none', async () => {
  const [source, target] = [await emptyStore(), await emptyStore()];
  const running = await startHub(source);
  onTestFinished(() => running.close());
  const hub = accessHub(running);
  await hub.join('first');
  const file = join(source.dataDir, 'hub.backup');

  const saving = new AbortController();
  const saved = backUpHub(file, source).finally(() => saving.abort());
  while (!saving.signal.aborted) await hub.join('another');
  await saved;

  await expect(restoreHub(file, source)).rejects.toMatchObject({ code: 'database_in_use' });
  await restoreHub(file, target);
  await onDatabase(target, async (db) => {
    const workspaces = await db.selectFrom('workspaces').select('id').execute();
    expect(await db.selectFrom('tokens').select('id').execute()).toHaveLength(workspaces.length);
  });
}, 120_000);
