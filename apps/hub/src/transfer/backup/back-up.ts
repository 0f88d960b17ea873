import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { CLUSTER_FOLDER, copyEmbeddedDatabase } from '@ligand/server-kit';
import { codeOf, messageOf } from '@ligand/std/errors';
import type { Db } from '../../base/database/tables.js';
import { withDefaults, type HubOptions, type HubSettings } from '../../base/settings.js';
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

/** Saves all of a hub's database as it is at one moment. The hub may be running. */
export async function backUpHub(file: string, options: HubOptions = {}): Promise<BackupReport> {
  const settings = withDefaults(options);
  const { databaseUrl, dataDir } = settings;
  const place = databaseUrl ? 'the PostgreSQL database' : dataDir;
  // Opening would make a database there.
  if (!databaseUrl && !existsSync(join(dataDir, CLUSTER_FOLDER))) throw noHubIn(place);

  const saveFrom = (from: HubSettings): Promise<BackupReport> =>
    withDatabase(from, ({ db }) =>
      db
        .transaction()
        .setIsolationLevel('repeatable read')
        .setAccessMode('read only')
        .execute((trx) => save(trx, file, place)),
    );
  return saveFrom(settings).catch((error: unknown) => {
    if (codeOf(error) !== 'data_folder_locked') throw error;
    return withCopy(settings, saveFrom);
  });
}

/** Only one process can open an embedded database, so that of a running hub is read from a copy. */
async function withCopy<Result>(
  settings: HubSettings,
  use: (copy: HubSettings) => Promise<Result>,
): Promise<Result> {
  const dataDir = await mkdtemp(join(tmpdir(), 'ligand-backup-'));
  try {
    await copyEmbeddedDatabase(settings.dataDir, dataDir).catch((cause: unknown) => {
      if (cause instanceof LigandError) throw cause;
      throw new LigandError({
        code: 'backup_failed',
        message: `Could not copy the database in ${settings.dataDir}: ${messageOf(cause)}.`,
        hint: `A backup needs room for a copy of it in ${tmpdir()}. TMPDIR names another folder.`,
        cause,
      });
    });
    return await use({ ...settings, dataDir });
  } finally {
    await rm(dataDir, { recursive: true, force: true });
  }
}

async function save(trx: Db, file: string, place: string): Promise<BackupReport> {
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
