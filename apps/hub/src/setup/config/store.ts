import { tooLarge } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';
import type { Db, JsonColumn } from '../../base/database/tables.js';
import { guardWrite, type Actor } from '../../team/access/protections.js';

type Config = Record<string, unknown>;

export interface ConfigTable {
  workspace_id: string;
  data: JsonColumn<Config>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    configs: ConfigTable;
  }
}

const MOST_MIB = 1;
const LONGEST_PROTECTED_KEY = 1024;

/** A workspace's settings document, which is `{}` until something is stored. */
export async function readConfig(db: Db, workspaceId: string): Promise<Config> {
  const row = await db
    .selectFrom('configs')
    .select('data')
    .where('workspace_id', '=', workspaceId)
    .executeTakeFirst();
  return row?.data ?? {};
}

/** Replaces each top-level key of `patch` whole, and leaves the others. */
export async function mergeConfig(
  trx: Db,
  actor: Actor,
  workspaceId: string,
  patch: Config,
): Promise<void> {
  // The update changes nothing, but it locks the row and gives its latest content.
  const current = await trx
    .insertInto('configs')
    .values({ workspace_id: workspaceId, data: '{}' })
    .onConflict((clash) => clash.column('workspace_id').doUpdateSet({ workspace_id: workspaceId }))
    .returning('data')
    .executeTakeFirstOrThrow();
  // A name must fit in an index, and no setting has a longer one.
  const names = Object.keys(patch).filter((key) => byteLength(key) <= LONGEST_PROTECTED_KEY);
  await guardWrite(trx, actor, { workspaceId, kind: 'config', names });
  const data = JSON.stringify({ ...current.data, ...patch });
  if (byteLength(data) > MOST_MIB * 1024 * 1024) {
    throw tooLarge(
      `The settings document would be larger than ${MOST_MIB} MiB.`,
      'Nothing was changed. Set large keys to null, and keep their content in files.',
    );
  }
  await trx.updateTable('configs').set({ data }).where('workspace_id', '=', workspaceId).execute();
}
