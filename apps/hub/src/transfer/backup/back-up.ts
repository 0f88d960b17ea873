import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { CLUSTER_FOLDER } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import { withDefaults, type HubOptions } from '../../base/settings.js';
import { namesIn, prepareForBulk } from './catalogue.js';
import { dump } from './dump.js';
import { FORMAT, FORMAT_VERSION, type Header } from './format.js';
import { JOBS_SCHEMA, STORES, withDatabase } from './stores.js';
import { writeBackup } from './write-file.js';

export interface BackupReport {
  /** The moment that the backup shows, in RFC 3339. */
  takenAt: string;
  rows: number;
}

/** Saves all of a hub's database as it is at one moment. An embedded hub must be stopped first. */
export async function backUpHub(file: string, options: HubOptions = {}): Promise<BackupReport> {
  const settings = withDefaults(options);
  const { databaseUrl, dataDir } = settings;
  const place = databaseUrl ? 'the PostgreSQL database' : dataDir;
  // Opening would make a database there.
  if (!databaseUrl && !existsSync(join(dataDir, CLUSTER_FOLDER))) throw noHubIn(place);

  return withDatabase(settings, ({ db }) =>
    db
      .transaction()
      .setIsolationLevel('repeatable read')
      .setAccessMode('read only')
      .execute(async (trx) => {
        await prepareForBulk(trx);
        const header = await describe(trx);
        if (!header.migrations.hub?.length) throw noHubIn(place);
        let rows = 0;
        async function* counted() {
          for await (const entry of dump(trx)) {
            if ('rows' in entry) rows += entry.rows.length;
            yield entry;
          }
        }
        await writeBackup(file, header, counted());
        return { takenAt: header.taken_at, rows };
      }),
  );
}

async function describe(trx: Db): Promise<Header> {
  const migrations: Header['migrations'] = {};
  for (const { name } of STORES) migrations[name] = await namesIn(trx, `${name}_migrations`);
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    taken_at: new Date().toISOString(),
    migrations,
    queues: await namesIn(trx, `${JOBS_SCHEMA}.queue`),
  };
}

function noHubIn(place: string): LigandError {
  return new LigandError({
    code: 'nothing_to_back_up',
    message: `No hub has kept its data in ${place}.`,
    hint: 'Give the same --data or DATABASE_URL that the hub runs with.',
  });
}
