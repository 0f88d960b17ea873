import { badRequest, forbidden, prepared } from '@ligand/server-kit';
import { sql, type RawBuilder } from 'kysely';
import { shared } from '../../base/database/shared.js';
import type { Db } from '../../base/database/tables.js';
import type { WorkspaceRow } from './store.js';

type Node = Pick<WorkspaceRow, 'id' | 'parent_id'>;

/** Self, parent, child and siblings may communicate. Roots are each other's siblings. */
export function areNeighbours(a: Node, b: Node): boolean {
  return a.parent_id === b.parent_id || a.parent_id === b.id || b.parent_id === a.id;
}

const selectNodes = prepared<Node>(
  `select id, parent_id from workspaces where id = any($1::uuid[]) and status <> 'removed'`,
);

/** Both of a pair come from one statement, so they show the tree at one moment. */
const findPair = shared(async (db, pairs: [string, string][]) => {
  const nodes = await selectNodes(db, pairs.flat());
  return pairs.map((pair) => pair.map((id) => nodes.find((node) => node.id === id)));
});

/** False when either workspace is unknown or removed. */
export async function canCommunicate(db: Db, firstId: string, secondId: string): Promise<boolean> {
  const [first, second] = await findPair(db, [firstId, secondId]);
  return first !== undefined && second !== undefined && areNeighbours(first, second);
}

/** An unknown target is refused like a distant one, so that ids cannot be probed. */
export async function assertCanCommunicate(
  db: Db,
  callerId: string,
  targetId: string,
): Promise<void> {
  if (await canCommunicate(db, callerId, targetId)) return;
  throw forbidden(
    'That workspace is not a parent, child or sibling of this one.',
    'List the peers to see who can be reached.',
  );
}

/** A subquery for the ids of a workspace and all below it. */
export function subtreeOf(id: string): RawBuilder<string> {
  return sql`(with recursive subtree as (
    select id from workspaces where id = ${id}
    union select child.id from workspaces child join subtree on child.parent_id = subtree.id
  ) select id from subtree)`;
}

/** A subquery for the ids of all that are above a workspace. */
export function ancestorsOf(id: string): RawBuilder<string> {
  return sql`(with recursive above as (
    select parent_id as id from workspaces where id = ${id}
    union select parent.parent_id from workspaces parent join above on parent.id = above.id
  ) select id from above where id is not null)`;
}

/** Holds the tree until the commit: `exclusive` to change it, `shared` to keep it as it is. */
export async function lockTree(trx: Db, mode: 'exclusive' | 'shared'): Promise<void> {
  const lock = mode === 'shared' ? sql`pg_advisory_xact_lock_shared` : sql`pg_advisory_xact_lock`;
  await sql`select ${lock}(hashtext('ligand tree'))`.execute(trx);
}

/** Changes the tree in a transaction, one change at a time, so that no two make a cycle or an orphan. */
export function changeTree<Result>(db: Db, change: (trx: Db) => Promise<Result>): Promise<Result> {
  return db.transaction().execute(async (trx) => {
    await lockTree(trx, 'exclusive');
    return change(trx);
  });
}

/** Refuses a parent that is missing, or that is the child itself or below it. */
export async function checkParent(trx: Db, parentId: string, childId?: string): Promise<void> {
  const parent = trx
    .selectFrom('workspaces')
    .select('id')
    .where('id', '=', parentId)
    .where('status', '<>', 'removed');
  if (!(await parent.executeTakeFirst())) {
    throw badRequest(
      'parent_id names no workspace.',
      'Create the parent first, or leave it out for a root.',
    );
  }
  if (childId && (await parent.where('id', 'in', subtreeOf(childId)).executeTakeFirst())) {
    throw badRequest(
      'parent_id names the workspace itself, or one below it.',
      'Choose a parent outside its own team.',
    );
  }
}
