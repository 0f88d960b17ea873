import type { InboxMessage } from '@ligand/contracts';
import { Journal } from '../state/journal.js';
import { isSameCursor, QueueState, type Cursor, type QueueChange } from './queue-state.js';

/** One workspace's messages on disk. Every process that opens the folder sees the same ones. */
export class Queue {
  readonly #journal: Journal<QueueChange, QueueState>;
  readonly #onArrival: (message: InboxMessage) => void;
  #announced: number | undefined;

  /** `onArrival` hears once of each message that any process queues after the first read. */
  constructor(dir: string, onArrival: (message: InboxMessage) => void) {
    this.#journal = new Journal({ dir, name: 'inbox', emptyState: () => new QueueState() });
    this.#onArrival = onArrival;
  }

  /** The queue as it is now. */
  read(): Pick<QueueState, 'cursor' | 'get' | 'unread' | 'hasMissed' | 'wasPopped'> {
    const state = this.#journal.read();
    const arrivals = [...state.unreadAfter(this.#announced ?? state.count)];
    this.#announced = state.count;
    for (const message of arrivals) this.#onArrival(message);
    return state;
  }

  /** Stores what lies between two cursors. False when another process has moved on from `from`. */
  store(from: Cursor | undefined, to: Cursor, messages: InboxMessage[] = []): boolean {
    if (!isSameCursor(from, this.read().cursor)) return false;
    const isStored = this.#journal.commit({ type: 'batch', from, to, messages });
    this.read();
    return isStored;
  }

  /** Of several processes that pop one message, exactly one is told true. */
  pop(activityId: string): boolean {
    const message = this.read().get(activityId);
    if (!message) return false;
    return this.#journal.commit({ type: 'pop', pop: [activityId, Date.parse(message.created_at)] });
  }

  close(): void {
    this.#journal.close();
  }
}
