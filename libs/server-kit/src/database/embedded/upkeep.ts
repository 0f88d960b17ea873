import { setTimeout as sleep } from 'node:timers/promises';
import { isBeingCopied } from './copy-cluster.js';
import type { QueryResult } from './read-result.js';
import { Vacuum, type Query } from './vacuum.js';

export const VACUUM_AFTER_CHANGES = 20_000;
/** Bounds the log, the replay after a crash, and how long a checkpoint holds up requests. */
const CHECKPOINT_AFTER_BYTES = 8 * 2 ** 20;
/** What earlier runs left is seen to soon after a start, so that short runs vacuum too. */
const FIRST_ROUND_MS = 5000;
const ROUND_EVERY_MS = 60_000;
/** Lets a request that waited for one statement finish before the next. */
const PAUSE_MS = 20;

const changingCommands = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);

/**
 * Does the work of PostgreSQL's checkpointer and autovacuum, which PGlite lacks. Each statement
 * queues like any other.
 */
export class Upkeep {
  private changes = 0;
  private logBytes = 0;
  private isFirstRound = true;
  private isStopped = false;
  private round: Promise<void> | undefined;
  private timer = setTimeout(() => this.startRound(), FIRST_ROUND_MS).unref();
  private readonly vacuum: Vacuum;

  constructor(
    private readonly folder: string,
    private readonly engine: { readonly query: Query; syncAhead(): Promise<void> | undefined },
    private readonly onError: (error: unknown) => void,
  ) {
    this.vacuum = new Vacuum(folder, (text, values) =>
      sleep(PAUSE_MS).then(() => engine.query(text, values)),
    );
  }

  /** Hears of each statement, and of how much log it wrote. */
  count({ command, rowCount }: QueryResult, logBytes: number): void {
    if (changingCommands.has(command)) this.changes += rowCount;
    this.logBytes += logBytes;
    if (this.changes >= VACUUM_AFTER_CHANGES || this.logBytes >= CHECKPOINT_AFTER_BYTES) {
      this.startRound();
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    await this.round;
  }

  private startRound(): void {
    if (this.round || this.isStopped) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.startRound(), ROUND_EVERY_MS).unref();
    this.round = this.runRound()
      .catch(this.onError)
      .finally(() => {
        this.round = undefined;
        this.timer.refresh();
      });
  }

  private async runRound(): Promise<void> {
    this.changes = 0;
    await this.checkpointIfDue();
    for (const table of await this.vacuum.dueTables(this.isFirstRound)) {
      await this.vacuum.clean(table);
      await this.checkpointIfDue();
    }
    this.isFirstRound = false;
  }

  private async checkpointIfDue(): Promise<void> {
    if (this.logBytes < CHECKPOINT_AFTER_BYTES) return;
    this.logBytes = 0;
    await this.engine.syncAhead();
    if (!(await isBeingCopied(this.folder))) await this.engine.query('checkpoint');
  }
}
