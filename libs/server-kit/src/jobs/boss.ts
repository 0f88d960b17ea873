import { CompiledQuery, sql, type Kysely } from 'kysely';
import type PgBoss from 'pg-boss';
import type { Database } from '../database/database.js';
import { isUniqueViolation } from '../database/errors.js';
import { explainDenial } from '../database/privileges.js';
import { schemaOf } from './claims.js';

/** Finished jobs are deleted and orphans recovered as they arise, so it needs none of its timers. */
export async function createBoss(store: string, db: PgBoss.Db): Promise<PgBoss> {
  const { default: Boss } = await import('pg-boss');
  return new Boss({ db, schema: schemaOf(store), supervise: false, schedule: false });
}

/** A connection or a transaction, as pg-boss's `db` option takes it. */
export function runnerOn<Schema>(db: Kysely<Schema>): PgBoss.Db {
  return { executeSql: (text, values) => db.executeQuery(CompiledQuery.raw(text, values)) };
}

/** Has pg-boss make its tables, and these queues, unless they are there. No job runs. */
export async function installJobQueues<Schema>(
  database: Database<Schema>,
  queues: readonly string[],
): Promise<void> {
  const { db, name } = database;
  const start = async (): Promise<unknown> => (await createBoss(name, scriptRunner(db))).start();
  await start()
    .catch((error: unknown) => {
      // Another process installed the schema first. pg-boss knows only one wording of that.
      if (isUniqueViolation(error)) return start();
      throw error;
    })
    .catch(async (error: unknown) => {
      throw (await explainDenial(db, error)) ?? error;
    });
  for (const queue of queues) await createQueue(database, queue);
}

export async function createQueue<Schema>(
  { db, name }: Database<Schema>,
  queue: string,
): Promise<void> {
  await db.transaction().execute(async (trx) => {
    // Two processes that create queues at once would deadlock.
    await sql`select pg_advisory_xact_lock(hashtextextended(${schemaOf(name)}, 0))`.execute(trx);
    await (await createBoss(name, runnerOn(trx))).createQueue(queue);
  });
}

/** pg-boss installs itself with a script, which leaves its transaction open if it fails. */
function scriptRunner<Schema>(db: Kysely<Schema>): PgBoss.Db {
  return {
    executeSql: (text, values) =>
      db.connection().execute(async (connection) => {
        try {
          return await runnerOn(connection).executeSql(text, values);
        } catch (error) {
          await sql`rollback`.execute(connection);
          throw error;
        }
      }),
  };
}
