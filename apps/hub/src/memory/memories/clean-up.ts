import { HttpError } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { Logger } from '../../base/logger.js';
import { subtreeOf } from '../../team/workspaces/tree.js';
import type { MemoryParts } from './backend.js';
import { namespaceOwnedBy } from './namespaces.js';
import { eraseMemory } from './write.js';

/** Notes, in the purge's own transaction, that the private memories of a subtree have to go. */
export async function notePurge(trx: Db, workspaceId: string): Promise<void> {
  await sql`
    insert into memory_purges
    select ${namespaceOwnedBy('', 'LOCAL')} || id::text from ${subtreeOf(workspaceId)} purged
    on conflict do nothing`.execute(trx);
}

export async function dropPurged({ db, backend, embedder, stopping }: MemoryParts): Promise<void> {
  for (const { namespace } of await db.selectFrom('memory_purges').selectAll().execute()) {
    if (stopping.aborted) return;
    await backend.drop(namespace);
    await db.deleteFrom('memory_ledger').where('namespace', '=', namespace).execute();
    // A memory may have been written again just now, to give it a vector.
    if (embedder) await backend.drop(namespace);
    await db.deleteFrom('memory_purges').where('namespace', '=', namespace).execute();
  }
}

/** A plugin without `ttl` would keep them for ever. */
export async function eraseExpired(parts: MemoryParts): Promise<void> {
  const expired = await parts.db
    .selectFrom('memory_ledger')
    .select(['id', 'namespace'])
    .where('expires_at', '<=', sql<string>`now()`)
    .limit(1000)
    .execute();
  for (const { id, namespace } of expired) {
    if (parts.stopping.aborted) return;
    await eraseMemory(parts, namespace, id);
  }
}

/** For work that is tried again later. Whoever uses a memory is told of an outage anyway. */
export function reportUnlessOutage(logger: Logger): (error: unknown) => void {
  return (error) => {
    if (error instanceof HttpError && error.status === 503) return;
    logger.error('The upkeep of memories failed', error);
  };
}
