import type { PlatformContract, RouteRequest } from '@ligand/contracts';
import { HttpError } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { Caller } from './caller.js';

type Kind = RouteRequest<PlatformContract['protections']['lift']>['query']['kind'];

/** What an admin set in a workspace. Its agent may read it, and may neither change nor delete it. */
export interface ProtectionTable {
  workspace_id: string;
  kind: Kind;
  name: string;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    protections: ProtectionTable;
  }
}

/** Some of a workspace's items of one kind. */
export interface Items {
  readonly workspaceId: string;
  readonly kind: Kind;
  readonly names: readonly string[];
}

/** Whoever makes a change. */
export type Actor = Pick<Caller, 'kind'>;

export const ADMIN: Actor = { kind: 'admin' };

/** Only what an admin wrote reaches an agent as the user's. */
export type Author = 'admin' | 'agent';

export const authorOf = ({ kind }: Actor): Author => (kind === 'admin' ? kind : 'agent');

/**
 * Protects what an admin writes, and refuses an agent's write to what is protected. Call it in the
 * write's transaction, under the lock that orders such writes.
 */
export async function guardWrite(trx: Db, actor: Actor, items: Items): Promise<void> {
  const { workspaceId, kind, names } = items;
  if (names.length === 0) return;
  if (actor.kind !== 'admin') return refuseProtected(trx, items);
  await sql`
    insert into protections select ${workspaceId}::uuid, ${kind}::text, unnest(${names}::text[])
    on conflict do nothing`.execute(trx);
}

/** As {@link guardWrite}, for a delete. An admin's takes the protection with it. */
export async function guardDelete(trx: Db, actor: Actor, items: Items): Promise<void> {
  await (actor.kind === 'admin' ? liftProtection(trx, items) : refuseProtected(trx, items));
}

/** Says whether any of them was protected. */
export async function liftProtection(db: Db, items: Items): Promise<boolean> {
  const lifted = await db
    .deleteFrom('protections')
    .where((eb) => eb.and({ workspace_id: items.workspaceId, kind: items.kind }))
    .where('name', 'in', items.names)
    .returning('name')
    .execute();
  return lifted.length > 0;
}

/** The first of them that is protected. Case is ignored, as some disks and environments ignore it. */
export async function findProtected(db: Db, items: Items): Promise<string | undefined> {
  const found = await db
    .selectFrom('protections')
    .select('name')
    .where((eb) => eb.and({ workspace_id: items.workspaceId, kind: items.kind }))
    .where(sql<boolean>`lower(name) in (select lower(unnest(${items.names}::text[]) collate "C"))`)
    .executeTakeFirst();
  return found?.name;
}

async function refuseProtected(trx: Db, items: Items): Promise<void> {
  const name = await findProtected(trx, items);
  if (name === undefined) return;
  throw new HttpError(403, {
    code: 'set_by_admin',
    message: `An admin decided on the ${items.kind} ${JSON.stringify(name)}, so nothing was changed.`,
    hint: 'Ask an admin to change it, or to lift its protection.',
  });
}
