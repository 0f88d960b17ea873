import { sql, type RawBuilder } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { runInSlices } from '../../base/time-slices.js';
import { createWorkspace, type Created, type NewWorkspace } from './create.js';
import { checkCard } from './limits.js';

// An import builds its workspaces as drafts, in many transactions, and publishes them in one. A
// draft looks like a removed workspace, which every route hides, but has no time of removal.

/** For a row of `workspaces`. */
export const isDraft: RawBuilder<boolean> = sql`(workspaces.status = 'removed' and workspaces.removed_at is null)`;

/** Adds a draft, and says what it will be. Its parent is a draft too. */
export async function createDraft(
  trx: Db,
  { external = false, runtime, parent_id, ...plain }: NewWorkspace,
  card: unknown,
): Promise<Created> {
  checkCard(card);
  // Made as an external one, it would lose its runtime, and get a token that nobody is shown.
  const created = await createWorkspace(trx, plain);
  const agent_card = card ? JSON.stringify(card) : null;
  await trx
    .updateTable('workspaces')
    .set({
      status: 'removed',
      enrol_until: null,
      runtime: runtime || undefined,
      parent_id,
      agent_card,
    })
    .where('id', '=', created.id)
    .execute();
  const status = !external ? created.status : plain.url ? 'online' : 'awaiting_agent';
  return { ...created, status, external, runtime: runtime || created.runtime };
}

export async function publishDrafts(trx: Db, drafts: readonly Created[]): Promise<void> {
  const { rows } = await sql`
    update workspaces set status = given.status, enrol_until = now() + interval '1 hour'
    from unnest(${drafts.map(({ id }) => id)}::uuid[], ${drafts.map(({ status }) => status)}::text[])
      as given (id, status)
    where workspaces.id = given.id returning 1`.execute(trx);
  if (rows.length < drafts.length) throw new Error('The drafts of an import were discarded.');
}

/** Deletes these drafts or, without ids, those of imports that a crash cut off. */
export async function discardDrafts(db: Db, ids?: readonly string[]): Promise<void> {
  const drafts = await db
    .selectFrom('workspaces')
    .select('id')
    .where(isDraft)
    .where(
      ids
        ? sql<boolean>`id = any(${ids}::uuid[])`
        : sql<boolean>`created_at < now() - interval '1 hour'`,
    )
    // Children first, so that no one delete takes a whole team with it.
    .orderBy('position', 'desc')
    .execute();
  await runInSlices(
    db,
    drafts.map(
      ({ id }) =>
        (trx: Db) =>
          trx.deleteFrom('workspaces').where('id', '=', id).execute(),
    ),
  );
}
