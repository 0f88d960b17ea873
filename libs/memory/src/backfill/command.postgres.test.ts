import { openDatabase } from '@ligand/server-kit';
import { runProgram, temporaryStore } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { serveMemoryStore } from '../index.js';
import { openPostgresStore } from '../postgres.js';
import {
  addMemory,
  addWorkspace,
  createLegacyTables,
  type LegacyTables,
} from '../test-support/backfill/legacy-tables.js';

test('both commands copy and verify from a PostgreSQL that refuses writes', async () => {
  const [from, to] = [await temporaryStore(), await temporaryStore()];
  const source = await openDatabase<LegacyTables>({ ...from, name: 'legacy', migrations: {} });
  const server = await serveMemoryStore(() => openPostgresStore(to), { port: 0 });
  onTestFinished(async () => {
    await Promise.all([source.close(), server.close()]);
    await Promise.all([from.dispose(), to.dispose()]);
  });
  const env = {
    DATABASE_URL: `${from.url}?options=-c%20default_transaction_read_only%3Don`,
    MEMORY_PLUGIN_URL: server.url,
    MEMORY_PLUGIN_TIMEOUT: '1m',
  };

  const noTables = await runProgram('memory-backfill', ['-apply'], { env });
  expect(noTables.stderr).toContain('relation "workspaces" does not exist');
  expect(noTables.code).toBe(1);

  await createLegacyTables(source.db);
  const root = await addWorkspace(source.db);
  for (let index = 0; index < 510; index++) await addMemory(source.db, root, 'LOCAL', 'the same');
  expect(await runProgram('memory-backfill', ['-apply', '-limit=505'], { env })).toMatchObject({
    code: 0,
    stdout: '\nBackfill complete: scanned=505 copied=505 skipped=0 errors=0\n',
  });
  expect((await runProgram('memory-backfill', ['--verify'], { env })).code).toBe(1);
  await runProgram('ligand', ['memory', 'backfill', '-apply', '-limit', '505'], { env });
  expect(await runProgram('ligand', ['memory', 'backfill', '-verify'], { env })).toEqual({
    code: 0,
    stdout: '\nVerify complete: workspaces_sampled=1 matches=1 mismatches=0 errors=0\n',
    stderr: '',
  });
});
