import { LigandError } from '@ligand/contracts';
import { checkServer, installJobQueues, migrateWithin } from '@ligand/server-kit';
import { messageOf } from '@ligand/std/errors';
import { sql } from 'kysely';
import { findSecretsKey } from '../../base/data-folder.js';
import type { Db } from '../../base/database/tables.js';
import { withDefaults, type HubOptions } from '../../base/settings.js';
import { createCipher } from '../../team/secrets/cipher.js';
import type { BackupReport } from './back-up.js';
import { prepareForBulk } from './catalogue.js';
import { checkTarget } from './check-target.js';
import type { Header } from './format.js';
import { load, type Loaded } from './load.js';
import { readBackup, tooNew } from './read-file.js';
import { STORES, withDatabase } from './stores.js';

export interface RestoreReport extends BackupReport {
  /** Tables of another program that shared the saved database. They are not restored. */
  skippedTables: string[];
  /** How the key that a hub would start with suits the secrets. `unneeded` if none was sealed. */
  secretsKey: 'unneeded' | 'right' | 'wrong' | 'missing';
}

/** Loads a backup into a database that has no data, and migrates it: all of that, or nothing. */
export async function restoreHub(file: string, options: HubOptions = {}): Promise<RestoreReport> {
  const settings = withDefaults(options);
  // Read through once, so that a bad file is refused before a database is even opened.
  const header = await readBackup(file);
  refuseUnknownMigrations(file, header);

  const key = settings.secretsKey ?? (await findSecretsKey(settings.dataDir));

  return withDatabase(settings, async (database) => {
    if (database.openSession) await checkServer(database.openSession);
    await checkTarget(database.db, header);
    // pg-boss makes its own empty tables, and only outside a transaction.
    await installJobQueues(database, header.queues);
    const loaded = await database.db
      .transaction()
      .execute((trx) => restoreWithin(trx, file, header))
      .catch((error: unknown) => {
        throw error instanceof LigandError ? error : failed(file, error);
      });
    return { takenAt: header.taken_at, ...loaded, secretsKey: await judgeKey(database.db, key) };
  });
}

async function restoreWithin(trx: Db, file: string, header: Header): Promise<Loaded> {
  await prepareForBulk(trx);
  // A hub that starts now waits for this lock before it migrates, and so for the commit.
  await sql`select pg_advisory_xact_lock(hashtextextended('ligand migrations hub', 0))`.execute(
    trx,
  );
  await checkTarget(trx, header);

  for (const store of STORES) await migrateWithin(trx, store, header.migrations[store.name] ?? []);
  const loaded = await load(trx, file);
  for (const store of STORES) await migrateWithin(trx, store);
  return loaded;
}

/** A wrong key stops nothing: someone who lost the key still needs everything else. */
async function judgeKey(db: Db, key: string | undefined): Promise<RestoreReport['secretsKey']> {
  const needed = await db.selectFrom('vault_key').select('key_id').executeTakeFirst();
  if (!needed) return 'unneeded';
  if (!key) return 'missing';
  return createCipher(key).keyId === needed.key_id ? 'right' : 'wrong';
}

function refuseUnknownMigrations(file: string, header: Header): void {
  for (const [name, applied] of Object.entries(header.migrations)) {
    const known = STORES.find((store) => store.name === name)?.migrations ?? {};
    const unknown = applied.find((migration) => !Object.hasOwn(known, migration));
    if (unknown !== undefined) throw tooNew(file, `its ${name} migration "${unknown}"`);
  }
}

function failed(file: string, cause: unknown): LigandError {
  return new LigandError({
    code: 'restore_failed',
    message: `Could not restore ${file}: ${messageOf(cause)}.`,
    hint: 'Nothing was loaded. Remove the cause and restore again.',
    cause,
  });
}
