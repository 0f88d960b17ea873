import { attachPostgresStore, type PostgresStore } from '@ligand/memory/postgres';
import { openDatabase } from '@ligand/server-kit';
import { sql, type Kysely } from 'kysely';
import { durableStore } from './rig/store.js';

const VOCABULARY = 5000;
const BATCH = 10_000;

/** Word 1 is in most memories, and word n is about n times as rare. None has an ending to stem. */
export const word = (rank: number): string => `w${rank}`;
export const namespace = (index: number, namespaces: number): string =>
  `custom:${index % namespaces}`;

/** The built-in store with `size` memories of 6 to 18 words. Closing it deletes it. */
export async function filledStore(size: number, namespaces: number): Promise<PostgresStore> {
  const place = await durableStore();
  const database = await openDatabase({ ...place, name: 'bench', migrations: {} });
  const store = await attachPostgresStore(database.db);
  for (let index = 0; index < namespaces; index++) {
    await store.upsertNamespace(namespace(index, namespaces), { kind: 'custom' });
  }
  await database.db.transaction().execute((tx) => load(tx, size, namespaces));
  await sql`analyze`.execute(database.db);
  return {
    ...store,
    async close() {
      await store.close();
      await database.close();
      await place.dispose();
    },
  };
}

/** The indexes are put aside meanwhile, as building them once is much quicker. */
async function load(db: Kysely<unknown>, size: number, namespaces: number): Promise<void> {
  const { rows: indexes } = await sql<{ indexname: string; indexdef: string }>`
    select indexname, indexdef from pg_indexes
    where tablename = 'memory_records' and indexname not like '%pkey'`.execute(db);
  for (const { indexname } of indexes) await sql`drop index ${sql.id(indexname)}`.execute(db);

  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const anyWord = (): string => word(Math.floor(VOCABULARY ** random()));
  const anyText = (): string => Array.from({ length: 6 + random() * 13 }, anyWord).join(' ');
  for (let loaded = 0; loaded < size; loaded += BATCH) {
    const contents = Array.from({ length: BATCH }, anyText);
    const homes = contents.map((_, index) => namespace(index, namespaces));
    await sql`
      insert into memory_records (id, namespace, kind, source, content, terms, term_count)
      select gen_random_uuid(), home, 'fact', 'agent', content, terms, cardinality(terms)
      from unnest(${homes}::text[], ${contents}::text[]) given (home, content),
        string_to_array(content, ' ') terms`.execute(db);
  }
  for (const { indexdef } of indexes) await sql.raw(indexdef).execute(db);
}
