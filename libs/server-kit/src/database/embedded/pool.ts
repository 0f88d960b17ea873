import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { LigandError } from '@ligand/contracts';
import { codeOf, messageOf } from '@ligand/std/errors';
import type { Unlock } from '@ligand/std/fs';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import { DISK_FULL, diskFull, isDatabaseDown } from '../errors.js';
import { CLUSTER_FOLDER } from './cluster.js';
import { EngineFault } from './engine-fault.js';
import { startEngine, type Engine } from './engine.js';
import { freeBytes } from './free-bytes.js';
import type { QueryResult } from './read-result.js';
import { Upkeep } from './upkeep.js';

/** PGlite answers without I/O, so timers and sockets get a turn only when we give them one. */
const YIELD_AFTER_MS = 4;
const LONGEST_RESTART_DELAY_MS = 30_000;
/** A full disk has room again once this much is free. */
const ROOM_BYTES = 16 * 2 ** 20;

interface PoolOptions {
  readonly folder: string;
  readonly unlock: Unlock;
  readonly onError: (error: unknown) => void;
}

/**
 * A pool of PGlite's one connection. Its queue keeps other queries out of a transaction. An engine
 * that has died is replaced when the connection is next asked for.
 */
export class EmbeddedPool implements PostgresPool {
  private lastInQueue = Promise.resolve();
  private yieldedAt = performance.now();
  private isEnded = false;
  private restart = { delayMs: 0, notBefore: 0 };
  /** Set from a write that found no room, until there is some. */
  private full: { error: LigandError; freeBytes: number } | undefined;
  private readonly upkeep: Upkeep;

  constructor(
    private engine: Engine | EngineFault,
    private readonly options: PoolOptions,
  ) {
    this.upkeep = new Upkeep(
      options.folder,
      {
        query: (text, values) => this.queryAlone(text, values),
        syncAhead: () => (this.engine instanceof EngineFault ? undefined : this.engine.syncAhead()),
      },
      (error) => {
        if (!isDatabaseDown(error)) options.onError(error);
      },
    );
  }

  async connect(): Promise<PostgresPoolClient> {
    const release = await this.acquire();
    const query = (text: string, values: unknown[]) => this.query(text, values);
    // Kysely's type also has an overload for cursors, which it uses only with a cursor class.
    return { query, release } as unknown as PostgresPoolClient;
  }

  /** Throws the cause while the engine is down or the disk is full. */
  async check(): Promise<void> {
    if (this.engine instanceof EngineFault) await this.queryAlone('select');
    if (this.full && !this.hasRoomAgain()) throw this.full.error;
  }

  async end(): Promise<void> {
    this.isEnded = true;
    try {
      await this.upkeep.stop();
      await this.lastInQueue;
      if (!(this.engine instanceof EngineFault)) await this.engine.close();
    } finally {
      await this.options.unlock();
    }
  }

  private async acquire(): Promise<() => void> {
    if (this.isEnded) {
      throw new LigandError({
        code: 'database_unavailable',
        message: 'The database has been closed.',
        hint: 'Try again when the server is back.',
        retryable: true,
      });
    }
    const previous = this.lastInQueue;
    let release!: () => void;
    this.lastInQueue = new Promise((resolve) => (release = resolve));
    await previous;
    try {
      if (this.engine instanceof EngineFault) await this.replaceEngine(this.engine);
    } catch (error) {
      release();
      throw error;
    }
    return release;
  }

  private async queryAlone(text: string, values: unknown[] = []): Promise<QueryResult> {
    const release = await this.acquire();
    return this.query(text, values).finally(release);
  }

  private async query(text: string, values: readonly unknown[]): Promise<QueryResult> {
    if (performance.now() - this.yieldedAt > YIELD_AFTER_MS) {
      await setImmediate();
      this.yieldedAt = performance.now();
    }
    const { engine } = this;
    // The rest of a transaction must fail too, so the restart waits for the next holder.
    if (engine instanceof EngineFault) throw engine;
    try {
      const logBytes = engine.logBytes();
      const result = await engine.query(text, values);
      this.upkeep.count(result, engine.logBytes() - logBytes);
      return result;
    } catch (error) {
      this.notice(error);
      throw error;
    }
  }

  /** A start costs a second of CPU, so one that failed is not soon tried again without cause. */
  private async replaceEngine(fault: EngineFault): Promise<void> {
    if (!this.hasRoomAgain() && performance.now() < this.restart.notBefore) throw fault;
    try {
      this.engine = await startEngine(join(this.options.folder, CLUSTER_FOLDER));
      this.restart = { delayMs: 0, notBefore: 0 };
    } catch (error) {
      const delayMs = Math.min(this.restart.delayMs * 2 + 1000, LONGEST_RESTART_DELAY_MS);
      this.restart = { delayMs, notBefore: performance.now() + delayMs };
      const failure = error instanceof EngineFault ? error : new EngineFault(messageOf(error));
      this.notice(failure);
      throw failure;
    }
  }

  /** Reports an outage once, at its start. Callers log the faults of their own statements. */
  private notice(error: unknown): void {
    const wasWell = !this.full && !(this.engine instanceof EngineFault);
    const fault = codeOf(error) === DISK_FULL ? new LigandError(diskFull(messageOf(error))) : error;
    if (fault instanceof EngineFault) this.engine = fault;
    if (fault instanceof LigandError && fault.code === 'disk_full') {
      this.full = { error: fault, freeBytes: freeBytes(this.options.folder) };
    }
    if (wasWell && isDatabaseDown(fault)) this.options.onError(fault);
  }

  private hasRoomAgain(): boolean {
    if (!this.full) return false;
    const free = freeBytes(this.options.folder);
    // Under a quota the disk's figure says nothing, and only trying does.
    const wasQuota = this.full.freeBytes >= ROOM_BYTES;
    if (wasQuota ? this.engine instanceof EngineFault : free < ROOM_BYTES) return false;
    this.full = undefined;
    return true;
  }
}
