import type { Base } from '../../base/services.js';

export const SEEK_ORPHANS_EVERY_MS = 2000;
/** A live hub that has lost its connection gets this many searches to come back. */
const SEARCHES_OF_GRACE = 2;

/** A push that no hub is making, though its row says `sending`. */
export interface Orphan {
  readonly id: string;
  readonly workspace_id: string;
  readonly pushed_by: number | null;
}

/**
 * Makes the search for orphans, oldest first: the pushes of dead hubs, and those of this hub whose
 * outcome could not be stored. `pushing` holds the rows that this hub is at work on.
 */
export function orphanSearch(
  { db, cluster }: Base<'db' | 'cluster'>,
  pushing: ReadonlySet<string>,
): () => Promise<Orphan[]> {
  let absences = new Map<number | null, number>();
  return async () => {
    // A search that fails starts the count again, as the other hubs were cut off too.
    const before = absences;
    absences = new Map();
    const rows = await db
      .selectFrom('activity')
      .select(['id', 'workspace_id', 'pushed_by'])
      .where('delivery', '=', 'sending')
      .orderBy('seq')
      .execute();
    if (rows.length === 0) return [];

    const live = new Set<number | null>(await cluster.others());
    return rows.filter(({ id, pushed_by: owner }) => {
      if (owner === cluster.id) return !pushing.has(id);
      if (live.has(owner)) return false;
      const count = (before.get(owner) ?? 0) + 1;
      absences.set(owner, count);
      return !cluster.isShared || count > SEARCHES_OF_GRACE;
    });
  };
}
