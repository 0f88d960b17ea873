import { LigandError } from '@ligand/contracts';
import { postgresStorePlan } from '@ligand/memory/postgres';
import { connectDatabase, jobsPlan, type Database, type DatabaseOptions } from '@ligand/server-kit';
import { migrations } from '../../base/database/migrations.js';
import type { Tables } from '../../base/database/tables.js';
import type { HubSettings } from '../../base/settings.js';

export type Store = Pick<DatabaseOptions, 'name' | 'migrations'>;

const hub: Store = { name: 'hub', migrations };

/** What keeps tables in the hub's database, each with its own migrations. */
export const STORES: readonly Store[] = [hub, postgresStorePlan, jobsPlan(hub.name)];

export const JOBS_SCHEMA = `${hub.name}_jobs`;

/** Opens the hub's database as it is, without migrating it, for as long as `use` takes. */
export async function withDatabase<Result>(
  { databaseUrl: url, dataDir }: HubSettings,
  use: (database: Database<Tables>) => Promise<Result>,
): Promise<Result> {
  const database = await connectDatabase<Tables>({ name: hub.name, url, dataDir }).catch(
    (error: unknown) => {
      if (!(error instanceof LigandError) || error.code !== 'data_folder_locked') throw error;
      throw new LigandError({
        code: error.code,
        message: error.message,
        hint: 'Stop the hub first: only one process at a time can open the embedded database. Nothing was changed.',
      });
    },
  );
  try {
    return await use(database);
  } finally {
    await database.close();
  }
}
