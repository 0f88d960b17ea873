import { batched } from '@ligand/server-kit';
import type { Db } from './tables.js';

/** Batches the calls on each database. A transaction has nobody to share with, and runs at once. */
export function shared<Item, Result>(
  run: (db: Db, items: Item[]) => Promise<Result[]>,
  options?: Parameters<typeof batched>[1],
): (db: Db, item: Item) => Promise<Result> {
  const batchers = new WeakMap<Db, (item: Item) => Promise<Result>>();
  return (db, item) => {
    if (db.isTransaction) return run(db, [item]).then(([result]) => result as Result);
    const batcher = batchers.get(db) ?? batched((items: Item[]) => run(db, items), options);
    batchers.set(db, batcher);
    return batcher(item);
  };
}

/** The row for each key, in the order of the keys. */
export function rowsFor<Row>(keys: string[], rows: Row[], column: keyof Row): (Row | undefined)[] {
  const byKey = new Map<unknown, Row>(rows.map((row) => [row[column], row]));
  return keys.map((key) => byKey.get(key));
}
