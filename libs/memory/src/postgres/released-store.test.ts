import { join } from 'node:path';
import { unpackRelease } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { openPostgresStore } from './store.js';

test('a released memory store opens, and its memories are found', async () => {
  const released = await unpackRelease('0.1.0', ['memory']);
  onTestFinished(() => released.dispose());
  const store = await openPostgresStore({ dataDir: join(released.folder, 'memory') });
  onTestFinished(() => store.close());

  const search = { namespaces: ['team:shop'], query: 'deploys billing', limit: 10 };
  expect(await store.search(search)).toMatchObject([
    { id: released.lead.id, content: 'We deploy the billing service on Tuesdays', kind: 'fact' },
  ]);
});
