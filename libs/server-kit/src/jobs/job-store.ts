import { randomUUID } from 'node:crypto';
import { CompiledQuery, sql, type Kysely } from 'kysely';
import type PgBoss from 'pg-boss';
import type { Database } from '../database/database.js';
import { isUniqueViolation } from '../database/errors.js';
import type { QueueOptions } from './jobs.js';

export interface StoredJob extends Pick<
  PgBoss.JobWithMetadata,
  'id' | 'name' | 'retryCount' | 'retryLimit'
> {
  /** Kept as JSON text, because jsonb refuses NUL and lone surrogates. */
  readonly data: { json: string };
  /** A numeric column, which arrives as text whatever pg-boss declares. */
  readonly expireInSeconds: number | string;
}

/**
 * pg-boss's tables, with one addition: an active job names its owner in `output`. An owner is
 * the key of an advisory lock that its process holds, so a job whose lock is free is an orphan.
 */
export class JobStore<Schema> {
  private readonly table;

  private constructor(
    private readonly db: Kysely<Schema>,
    private readonly boss: PgBoss,
    private readonly schema: string,
  ) {
    this.table = sql.id(schema, 'job');
  }

  static async open<Schema>({ db, name }: Database<Schema>): Promise<JobStore<Schema>> {
    const { default: Boss } = await import('pg-boss');
    const schema = `${name}_jobs`;
    // Finished jobs are deleted and orphans recovered here, so pg-boss needs none of its timers.
    const start = (): Promise<PgBoss> =>
      new Boss({ db: scriptRunner(db), schema, supervise: false, schedule: false }).start();
    const boss = await start().catch((error: unknown) => {
      // Another process installed the schema first. pg-boss knows only one wording of that.
      if (isUniqueViolation(error)) return start();
      throw error;
    });
    return new JobStore(db, boss, schema);
  }

  async createQueue(queue: string): Promise<void> {
    await this.db.transaction().execute(async (trx) => {
      // Two processes that create queues at once would deadlock.
      await sql`select pg_advisory_xact_lock(hashtextextended(${this.schema}, 0))`.execute(trx);
      const createQueue = sql.id(this.schema, 'create_queue');
      await sql`select ${createQueue}(${queue}, '{"policy":"standard"}')`.execute(trx);
    });
  }

  async add<Other>(
    trx: Kysely<Other>,
    queue: string,
    data: object,
    options: QueueOptions & { readonly startAfterSeconds?: number },
  ): Promise<string> {
    const id = randomUUID();
    const stored: StoredJob['data'] = { json: JSON.stringify(data) };
    await this.boss.send(queue, stored, {
      id,
      db: statementRunner(trx),
      retryLimit: options.retryLimit ?? 2,
      retryDelay: options.retryDelaySeconds ?? 0,
      retryBackoff: options.retryBackoff ?? false,
      expireInSeconds: options.expireInSeconds ?? 900,
      // A job is due only after its start, and PGlite's clock may not have moved by then.
      startAfter: options.startAfterSeconds || '-1 second',
    });
    return id;
  }

  claim(queue: string, batchSize: number, owner: string): Promise<StoredJob[]> {
    return this.db.transaction().execute(async (trx) => {
      const options = { batchSize, includeMetadata: true as const, db: statementRunner(trx) };
      const jobs = await this.boss.fetch<StoredJob['data']>(queue, options);
      if (jobs.length > 0) {
        await sql`
          update ${this.table} set output = ${JSON.stringify({ owner })}
          where name = ${queue} and id = any(${jobs.map((job) => job.id)})`.execute(trx);
      }
      return jobs;
    });
  }

  async remove({ name, id }: StoredJob): Promise<void> {
    await sql`delete from ${this.table} where name = ${name} and id = ${id}`.execute(this.db);
  }

  async retryLater(job: StoredJob, owner: string): Promise<void> {
    await this.db.transaction().execute(async (trx) => {
      const { rows } = await sql`
        select from ${this.table} where ${ownedBy(job, owner)} for update`.execute(trx);
      if (rows.length > 0) await this.boss.fail(job.name, job.id, {}, { db: statementRunner(trx) });
    });
  }

  /** Without `started_on`, pg-boss does not count the attempt. */
  async giveBack(job: StoredJob, owner: string): Promise<void> {
    await sql`
      update ${this.table} set state = 'retry', started_on = null, output = null
      where ${ownedBy(job, owner)}`.execute(this.db);
  }

  /**
   * Frees the orphans, and names the queues that have work. A job far past its time limit is an
   * orphan too: its owner is frozen, or cut off without the server having noticed.
   */
  async poll(connection: Kysely<Schema>, owner: string): Promise<string[]> {
    const { rows } = await sql<{ name: string }>`
      with orphans as (
        update ${this.table} set state = 'retry', output = null
        where state = 'active' and (
          started_on + expire_in + interval '1 minute' < now()
          or output->>'owner' <> ${owner}
            and pg_try_advisory_xact_lock_shared((output->>'owner')::bigint)
        )
        returning name
      )
      select name from orphans
      union select name from ${this.table} where state < 'active' and start_after < now()
    `.execute(connection);
    return rows.map((row) => row.name);
  }
}

function ownedBy({ name, id }: StoredJob, owner: string) {
  return sql`name = ${name} and id = ${id} and state = 'active' and output->>'owner' = ${owner}`;
}

function statementRunner<Schema>(db: Kysely<Schema>): PgBoss.Db {
  return { executeSql: (text, values) => db.executeQuery(CompiledQuery.raw(text, values)) };
}

/** pg-boss installs itself with a script, which leaves its transaction open if it loses a race. */
function scriptRunner<Schema>(db: Kysely<Schema>): PgBoss.Db {
  return {
    executeSql: (text, values) =>
      db.connection().execute(async (connection) => {
        try {
          return await statementRunner(connection).executeSql(text, values);
        } catch (error) {
          await sql`rollback`.execute(connection);
          throw error;
        }
      }),
  };
}
