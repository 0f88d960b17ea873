import { setImmediate } from 'node:timers/promises';
import type { PGlite } from '@electric-sql/pglite';
import { LigandError } from '@ligand/contracts';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import { EngineFault, runQuery, type QueryResult } from './embedded-query.js';

/** PGlite answers without I/O, so timers and sockets get a turn only when we give them one. */
const YIELD_AFTER_MS = 4;

/**
 * PGlite has no background processes. Left alone, tables only grow, the planner has no statistics
 * and the start after a crash replays up to a gigabyte of log.
 */
export const VACUUM_AFTER_CHANGES = 20_000;

const changingCommands = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);

/** A pool of PGlite's one connection. Its queue keeps other queries out of a transaction. */
export async function embeddedPool(
  start: () => Promise<PGlite>,
  onError?: (error: unknown) => void,
): Promise<PostgresPool> {
  let pglite: PGlite | undefined = await start();
  let lastInQueue = Promise.resolve();
  let letNextIn: () => void;
  let yieldedAt = performance.now();
  let changes = 0;
  let ended = false;

  async function query(text: string, values: readonly unknown[]): Promise<QueryResult> {
    if (performance.now() - yieldedAt > YIELD_AFTER_MS) {
      await setImmediate();
      yieldedAt = performance.now();
    }
    // The rest of a transaction must fail too, so the restart waits for the next turn.
    if (!pglite) throw new EngineFault();
    try {
      const result = await runQuery(pglite, text, values);
      if (changingCommands.has(result.command)) changes += result.rowCount;
      return result;
    } catch (error) {
      // Dropped, not closed: a broken engine must write nothing more. The next replays the log.
      if (error instanceof EngineFault) pglite = undefined;
      throw error;
    }
  }

  function release(): void {
    if (changes < VACUUM_AFTER_CHANGES) {
      letNextIn();
      return;
    }
    changes = 0;
    void setImmediate()
      .then(() => query('vacuum (analyze)', []))
      .then(() => query('checkpoint', []))
      .catch((error: unknown) => onError?.(error))
      .finally(letNextIn);
  }

  async function connect(): Promise<PostgresPoolClient> {
    if (ended) {
      throw new LigandError({
        code: 'database_unavailable',
        message: 'The database has been closed.',
        hint: 'Try again when the server is back.',
        retryable: true,
      });
    }
    const previous = lastInQueue;
    let finishTurn!: () => void;
    lastInQueue = new Promise((resolve) => (finishTurn = resolve));
    await previous;
    letNextIn = finishTurn;
    try {
      pglite ??= await start();
    } catch (error) {
      finishTurn();
      throw error;
    }
    // Kysely's type also has an overload for cursors, which it uses only with a cursor class.
    return { query, release } as unknown as PostgresPoolClient;
  }

  async function end(): Promise<void> {
    ended = true;
    await lastInQueue;
    await pglite?.close();
  }

  return { connect, end };
}
