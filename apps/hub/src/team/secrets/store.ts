import type { PlatformContract, RouteBody } from '@ligand/contracts';
import { tooLarge } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';
import { sql, type Selectable } from 'kysely';
import { checkName } from '../../base/database/names.js';
import type { Db } from '../../base/database/tables.js';
import { ADMIN, guardWrite } from '../access/protections.js';
import type { Place } from './cipher.js';
import type { SecretTable } from './tables.js';
import type { Vault } from './vault.js';

/** The secret that names a workspace's model. The workspace's `model` column follows it. */
export const MODEL_KEY = 'MODEL_PROVIDER';

const MOST_VALUE_BYTES = 128 * 1024;
/** They are all read, and sent, at once. */
const MOST_TOTAL_MIB = 16;

export type SecretRow = Selectable<SecretTable>;
type SecretMeta = RouteBody<PlatformContract['secrets']['list'], 200>[number];

/** A workspace's id, or null for the global secrets. */
export type Owner = string | null;

export const placeOf = (owner: Owner, key: string): Place => ['secret', owner ?? 'global', key];

/** Adds or replaces a secret. */
export async function setSecret(
  trx: Db,
  vault: Vault,
  owner: Owner,
  key: string,
  value: string,
): Promise<void> {
  checkName('key', key);
  if (byteLength(value) > MOST_VALUE_BYTES)
    throw tooLarge(`The value is longer than ${MOST_VALUE_BYTES} bytes.`, 'Use a shorter one.');
  const sealed = await vault.seal(trx, value, placeOf(owner, key));
  await trx
    .insertInto('secrets')
    .values({ workspace_id: owner, key, sealed })
    .onConflict((conflict) =>
      conflict.constraint('secrets_by_name').doUpdateSet({ sealed, updated_at: sql`now()` }),
    )
    .execute();
  await checkTotal(trx, owner);
  await followModel(trx, owner, key, value);
}

async function checkTotal(trx: Db, owner: Owner): Promise<void> {
  const { bytes } = await trx
    .selectFrom('secrets')
    .select(sql<number>`sum(octet_length(key) + octet_length(sealed))`.as('bytes'))
    .where('workspace_id', owner ? '=' : 'is', owner)
    .executeTakeFirstOrThrow();
  if (bytes > MOST_TOTAL_MIB * 1024 * 1024)
    throw tooLarge(`The secrets would take more than ${MOST_TOTAL_MIB} MiB.`, 'Delete some first.');
}

/** Stores what came with a new workspace. Its `model` wins over a secret that names one. */
export async function seedSecrets(
  trx: Db,
  vault: Vault,
  workspaceId: string,
  { secrets, model }: { secrets?: Record<string, string>; model?: string },
): Promise<void> {
  const all = { ...secrets, ...(model && { [MODEL_KEY]: model }) };
  for (const [key, value] of Object.entries(all))
    await setSecret(trx, vault, workspaceId, key, value);
  await guardWrite(trx, ADMIN, { workspaceId, kind: 'secret', names: Object.keys(all) });
}

/** Says whether there was such a secret. */
export async function removeSecret(trx: Db, owner: Owner, key: string): Promise<boolean> {
  const removed = await trx
    .deleteFrom('secrets')
    .where('workspace_id', owner ? '=' : 'is', owner)
    .where('key', '=', key)
    .returning('key')
    .execute();
  await followModel(trx, owner, key, '');
  return removed.length > 0;
}

async function followModel(trx: Db, owner: Owner, key: string, model: string): Promise<void> {
  if (owner && key === MODEL_KEY)
    await trx.updateTable('workspaces').set({ model }).where('id', '=', owner).execute();
}

/** The owner's secrets by key, and then the global ones that they do not hide. */
export async function secretsFor(db: Db, owner: Owner): Promise<SecretRow[]> {
  const rows = await db
    .selectFrom('secrets')
    .selectAll()
    .where((eb) => eb('workspace_id', '=', owner).or('workspace_id', 'is', null))
    .orderBy('workspace_id')
    .orderBy('key')
    .execute();
  const own = new Set(rows.filter((row) => row.workspace_id).map(({ key }) => key));
  return rows.filter((row) => row.workspace_id ?? !own.has(row.key));
}

export function withoutValue({ workspace_id, key, created_at, updated_at }: SecretRow): SecretMeta {
  const scope = workspace_id ? 'workspace' : 'global';
  return { key, has_value: true, scope, created_at, updated_at };
}
