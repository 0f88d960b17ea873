import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { guardWrite, type Actor } from '../../team/access/protections.js';
import { checkTree, encodeFiles, type Files } from './check.js';

export { mergeConfig, readConfig } from '../config/store.js';
export type { Files } from './check.js';

export interface FileTable {
  workspace_id: string;
  path: string;
  content: Uint8Array;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    files: FileTable;
  }
}

/** Adds or replaces these files, and leaves the others. It refuses before any write. */
export async function writeFiles(
  trx: Db,
  actor: Actor,
  workspaceId: string,
  files: Files,
): Promise<void> {
  const encoded = [...encodeFiles(files)];
  if (encoded.length === 0) return;
  // Writers take turns, so that no two pass the check together.
  await sql`select pg_advisory_xact_lock(hashtext('ligand files'), hashtext(${workspaceId}))`.execute(
    trx,
  );
  await guardWrite(trx, actor, { workspaceId, kind: 'file', names: encoded.map(([path]) => path) });
  const sizes = await readSizes(trx, workspaceId);
  for (const [path, content] of encoded) sizes.set(path, content.length);
  checkTree(sizes);
  await trx
    .insertInto('files')
    .values(encoded.map(([path, content]) => ({ workspace_id: workspaceId, path, content })))
    .onConflict((clash) =>
      clash.columns(['workspace_id', 'path']).doUpdateSet({ content: sql`excluded.content` }),
    )
    .execute();
}

/** All of a workspace's files, or those of `paths` that exist. */
export async function readFiles(db: Db, workspaceId: string, paths?: string[]): Promise<Files> {
  const rows = await db
    .selectFrom('files')
    .select(['path', 'content'])
    .where('workspace_id', '=', workspaceId)
    .$if(paths !== undefined, (query) => query.where(sql<boolean>`path = any(${paths}::text[])`))
    .orderBy('path')
    .execute();
  return Object.fromEntries(
    rows.map(({ path, content }) => [path, Buffer.from(content).toString()]),
  );
}

/** The size of each file in bytes, by its path. */
export async function readSizes(db: Db, workspaceId: string): Promise<Map<string, number>> {
  const rows = await db
    .selectFrom('files')
    .select(['path', sql<number>`octet_length(content)`.as('size')])
    .where('workspace_id', '=', workspaceId)
    .orderBy('path')
    .execute();
  return new Map(rows.map(({ path, size }) => [path, size]));
}
