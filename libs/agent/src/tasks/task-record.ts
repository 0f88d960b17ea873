import { hasCode } from '@ligand/std/errors';
import { explain, type Logger } from '../logger.js';
import { Journal, type Replayable } from '../state/journal.js';

/** Past either limit the oldest tasks go, and are looked up in the platform's log again. */
const MOST_TASKS = 5000;
const MOST_BYTES = 4 * 2 ** 20;

export type TaskEnd =
  | { readonly outcome: 'answered'; readonly text: string }
  | { readonly outcome: 'failed'; readonly reason: string };

/** A task that the workspace gave a peer. Times are by this machine's clock, or the platform's. */
export interface OwnTask {
  readonly id: string;
  readonly peerId: string;
  readonly createdAt: string;
  /** The idempotency key that its caller gave. */
  readonly key?: string;
  readonly end?: TaskEnd;
  /** When the end became known. */
  readonly endedAt?: string;
}

export type TaskChange =
  { type: 'open'; task: OwnTask } | { type: 'end'; id: string; end: TaskEnd; endedAt: string };

const sizeOf = (task: OwnTask): number => JSON.stringify(task).length;

class Tasks implements Replayable<TaskChange> {
  readonly byId = new Map<string, OwnTask>();
  bytes = 0;

  /** The first end stands. */
  apply(change: TaskChange): boolean {
    const known = this.byId.get(change.type === 'open' ? change.task.id : change.id);
    let task: OwnTask;
    if (change.type === 'open' && !known) task = change.task;
    else if (change.type === 'end' && known && !known.end)
      task = { ...known, end: change.end, endedAt: change.endedAt };
    else return false;
    this.bytes += sizeOf(task) - (known ? sizeOf(known) : 0);
    this.byId.set(task.id, task);
    for (const oldest of this.byId.values()) {
      if (this.byId.size <= MOST_TASKS && this.bytes <= MOST_BYTES) break;
      if (oldest === task) continue;
      this.byId.delete(oldest.id);
      this.bytes -= sizeOf(oldest);
    }
    return true;
  }

  *snapshot(): Generator<TaskChange> {
    for (const task of this.byId.values()) yield { type: 'open', task };
  }
}

/** The workspace's tasks on disk. Every process that opens the folder sees the same ones. */
export class TaskRecord {
  readonly #journal: Journal<TaskChange, Tasks>;
  readonly #logger: Logger;
  /** Stands in for a folder that cannot be used, as the platform's log still has most of it. */
  #inMemory: Tasks | undefined;

  constructor(dir: string, logger: Logger) {
    this.#journal = new Journal({ dir, name: 'tasks-v1', emptyState: () => new Tasks() });
    this.#logger = logger;
  }

  /** Makes the changes, and gives every task by its id. */
  write(changes: readonly TaskChange[] = []): ReadonlyMap<string, OwnTask> {
    try {
      if (!this.#inMemory) {
        for (const change of changes) this.#journal.commit(change);
        return this.#journal.read().byId;
      }
    } catch (error) {
      if (!hasCode(error, 'state_unavailable')) throw error;
      this.#logger.warn(`The record of tasks is kept only in memory: ${explain(error)}`);
      this.#inMemory = new Tasks();
    } finally {
      this.#journal.close();
    }
    for (const change of changes) this.#inMemory.apply(change);
    return this.#inMemory.byId;
  }

  read(): ReadonlyMap<string, OwnTask> {
    return this.write();
  }
}
