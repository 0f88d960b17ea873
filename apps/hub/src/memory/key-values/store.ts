import type { PlatformContract, RouteOutput, RouteRequest } from '@ligand/contracts';
import { conflict } from '@ligand/server-kit';
import { sql, type Generated } from 'kysely';
import type { Db, JsonColumn } from '../../base/database/tables.js';
import { inBatches, type Batch } from '../../base/stream-list.js';

export interface KeyValueTable {
  workspace_id: string;
  key: string;
  value: JsonColumn;
  version: Generated<number>;
  expires_at: string | null;
  updated_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    key_values: KeyValueTable;
  }
}

type Routes = PlatformContract['keyValues'];
type Entry = RouteOutput<Routes['get']>;
type Write = RouteRequest<Routes['set']>['body'];

/** The entries with these keys that have not expired. */
export async function readEntries(db: Db, workspaceId: string, keys: string[]): Promise<Entry[]> {
  const rows = await liveEntries(db, workspaceId)
    .select(['key', 'value', 'version', 'expires_at', 'updated_at'])
    .where(sql<boolean>`key = any(${keys}::text[])`)
    .execute();
  return rows.map((row) => ({ ...row, expires_at: row.expires_at ?? undefined }));
}

/** All of them, by key, a few at a time. */
export async function listEntries(db: Db, workspaceId: string): Promise<Batch<Entry>> {
  const sized = await liveEntries(db, workspaceId)
    .select(['key', sql<number>`octet_length(value::text)`.as('size')])
    .execute();
  return inBatches(sized, (some) =>
    readEntries(
      db,
      workspaceId,
      some.map(({ key }) => key),
    ),
  );
}

function liveEntries(db: Db, workspaceId: string) {
  return db
    .selectFrom('key_values')
    .where('workspace_id', '=', workspaceId)
    .where(sql<boolean>`(expires_at is null or expires_at > now())`)
    .orderBy('key');
}

/** Stores an entry and gives its new version. Throws 409 if it is not at `if_match_version`. */
export async function writeEntry(db: Db, workspaceId: string, write: Write): Promise<number> {
  const written = await tryWrite(db, workspaceId, write);
  if (written) return written.version;

  const current = await db
    .selectFrom('key_values')
    .select('version')
    .where('workspace_id', '=', workspaceId)
    .where('key', '=', write.key)
    .executeTakeFirst();
  const expected = write.if_match_version;
  // Another writer has brought it to the expected version since.
  if ((current?.version ?? 0) === expected) return writeEntry(db, workspaceId, write);
  throw conflict(
    `if_match_version is ${expected}, but the entry ${current ? `is at version ${current.version}` : 'does not exist'}.`,
    'Read it again, and write over its current version.',
    { expected_version: expected, current_version: current?.version ?? null },
  );
}

/** Each kind of write is one statement, so no writer comes between its check and its change. */
function tryWrite(
  db: Db,
  workspaceId: string,
  { key, value, ttl_seconds: ttl, if_match_version: expected }: Write,
): Promise<{ version: number } | undefined> {
  const content = {
    value: JSON.stringify(value),
    expires_at:
      ttl === undefined ? null : sql<string>`now() + make_interval(secs => ${Math.max(ttl, 0)})`,
    updated_at: sql<string>`now()`,
  };
  const change = { ...content, version: sql<number>`key_values.version + 1` };
  if (expected) {
    return db
      .updateTable('key_values')
      .set(change)
      .where('workspace_id', '=', workspaceId)
      .where('key', '=', key)
      .where('version', '=', sql<number>`${expected}::bigint`)
      .returning('version')
      .executeTakeFirst();
  }
  return db
    .insertInto('key_values')
    .values({ workspace_id: workspaceId, key, ...content })
    .onConflict((clash) =>
      expected === 0
        ? clash.doNothing()
        : clash.columns(['workspace_id', 'key']).doUpdateSet(change),
    )
    .returning('version')
    .executeTakeFirst();
}
