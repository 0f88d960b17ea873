import type { PostgresPool, PostgresPoolClient } from 'kysely';
import pg from 'pg';
import type { Session } from './database.js';
import { isDatabaseDown } from './errors.js';
import { preparedName } from './prepared.js';
import { silence } from './unless-silent.js';

const CHECK_EVERY_MS = 1000;
/** How long a query may wait on a connection that the server says is idle or gone. */
const LOST_AFTER_CHECKS = 10;

/** A query under way, or a wait for a connection. */
interface Wait {
  checks: number;
  readonly client?: pg.PoolClient;
  fail(error: Error): void;
}

/**
 * Fails queries when the server goes silent. A time limit could not tell that from a slow query,
 * so whenever one has waited, a new connection asks the server whether it is still there.
 */
export class WatchedPool implements PostgresPool {
  private readonly waits = new Set<Wait>();
  /** Each connection's process on the server. */
  private readonly pids = new Map<pg.PoolClient, number>();
  private readonly timer = setInterval(() => void this.check(), CHECK_EVERY_MS).unref();
  private isChecking = false;
  private isSilent = false;

  constructor(
    private readonly pool: pg.Pool,
    private readonly openSession: () => Promise<Session>,
  ) {
    pool.on('remove', (client) => this.pids.delete(client));
  }

  async connect(): Promise<PostgresPoolClient> {
    if (this.isSilent) throw silence();
    const connecting = this.pool.connect();
    const client = await this.watch(connecting).catch((error: unknown) => {
      connecting.then((late) => late.release(true)).catch(() => undefined);
      throw error;
    });
    let isBroken = false;
    const query = (text: string, values?: unknown[]) =>
      this.watch(
        client.query<{ pid: number }>({ name: preparedName(text), text, values }),
        client,
      ).catch((error: unknown) => {
        isBroken ||= isDatabaseDown(error);
        throw error;
      });
    const release = (): void => client.release(isBroken);

    if (!this.pids.has(client)) {
      const { rows } = await query('select pg_backend_pid() as pid').catch((error: unknown) => {
        release();
        throw error;
      });
      for (const { pid } of rows) this.pids.set(client, pid);
    }
    // Kysely's type also has an overload for cursors, which it uses only with a cursor class.
    return { query, release } as unknown as PostgresPoolClient;
  }

  end(): Promise<void> {
    return this.pool.end().finally(() => clearInterval(this.timer));
  }

  private watch<Result>(answer: Promise<Result>, client?: pg.PoolClient): Promise<Result> {
    return new Promise((resolve, reject) => {
      const wait = { checks: 0, client, fail: reject };
      this.waits.add(wait);
      void answer.then(resolve, reject).finally(() => this.waits.delete(wait));
    });
  }

  private async check(): Promise<void> {
    if (this.isChecking) return;
    const overdue = [...this.waits].filter((wait) => ++wait.checks > 1);
    if (overdue.length === 0 && !this.isSilent) return;
    this.isChecking = true;
    try {
      const working = await this.workingPids();
      this.isSilent = false;
      for (const wait of overdue) {
        if (!wait.client || !this.waits.has(wait)) continue;
        if (working.has(this.pids.get(wait.client))) wait.checks = 0;
        else if (wait.checks > LOST_AFTER_CHECKS) cut(wait.client);
      }
    } catch (error) {
      // A refusal, such as "too many connections", is still an answer.
      this.isSilent = isDatabaseDown(error) && !(error instanceof pg.DatabaseError);
      if (this.isSilent) this.failAll();
    } finally {
      this.isChecking = false;
    }
  }

  private async workingPids(): Promise<Set<number | undefined>> {
    const session = await this.openSession();
    const rows = await session
      .query<{ pid: number }>(`select pid from pg_stat_activity where state not like 'idle%'`)
      .finally(() => session.close());
    return new Set(rows.map(({ pid }) => pid));
  }

  private failAll(): void {
    for (const client of this.pids.keys()) cut(client);
    for (const wait of this.waits) {
      if (wait.client) cut(wait.client);
      else wait.fail(silence());
    }
  }
}

/** Its query fails, and the pool lets go of it. */
function cut(client: pg.PoolClient): void {
  if (client instanceof pg.Client) client.connection.stream.destroy();
}
