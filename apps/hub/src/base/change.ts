import type { Db } from './database/tables.js';
import type { Events } from './events/events.js';

/** A transaction, with what may happen only once it has committed. */
export interface Change {
  readonly trx: Db;
  /** Actions start in order. The change resolves when all of them have. */
  readonly afterCommit: (action: () => unknown) => void;
  /** Emits an event after the commit, and only then. */
  readonly emit: Events['emit'];
}

export async function runChange<Result>(
  { db, events }: { readonly db: Db; readonly events: Events },
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  const actions: (() => unknown)[] = [];
  const afterCommit = (action: () => unknown): void => void actions.push(action);
  const emit: Events['emit'] = (...event) => afterCommit(() => events.emit(...event));
  const result = await db.transaction().execute((trx) => work({ trx, afterCommit, emit }));
  await Promise.all(actions.map((action) => action()));
  return result;
}
