import type { InboxMessage } from '@ligand/contracts';
import type { Replayable } from '../state/journal.js';

/** How many popped ids are kept. Of older ones, only the time of the newest is. */
export const REMEMBERED_POPS = 10_000;
const BYTES_PER_POP = 60;

/** How far the platform's log has been read. */
export interface Cursor {
  /** The last row that was read. Absent before the first, and once the platform has lost it. */
  readonly id?: string;
  /** When that row was written or, before the first, when reading began. */
  readonly at: string;
  /** Set from a 410 until the reading has caught up: rows may come a second time. */
  readonly replaying?: true;
  /** Set while it is the one that Molecule's own agent left, whose row's time is not known. */
  readonly inherited?: true;
  /** Rows from before this time were handled by an earlier agent. */
  readonly floorMs?: number;
}

/** An activity id, and its row's time in milliseconds. */
type Pop = [id: string, createdMs: number];

export type QueueChange =
  /** The messages and the cursor that passes them are one record: both are stored, or neither. */
  | { type: 'batch'; from: Cursor | undefined; to: Cursor; messages: InboxMessage[] }
  | { type: 'pop'; pop: Pop }
  | { type: 'base'; cursor: Cursor | undefined; count: number; pops: Pop[]; forgottenMs: number }
  | { type: 'unread'; number: number; message: InboxMessage };

export const isSameCursor = (a: Cursor | undefined, b: Cursor | undefined): boolean =>
  a?.id === b?.id && a?.at === b?.at && a?.replaying === b?.replaying;

/** One workspace's queue, as its journal's changes build it. */
export class QueueState implements Replayable<QueueChange> {
  cursor: Cursor | undefined;
  /** How many messages were ever queued. Each is numbered by it, from 1. */
  count = 0;
  readonly #unread = new Map<number, InboxMessage>();
  readonly #numbers = new Map<string, number>();
  #unreadBytes = 0;
  #pops = new Map<string, number>();
  #forgottenMs = 0;

  get bytes(): number {
    return this.#unreadBytes + this.#pops.size * BYTES_PER_POP;
  }

  /** Oldest first. */
  unread(): IterableIterator<InboxMessage> {
    return this.#unread.values();
  }

  /** The unread messages that came after the first `count`. */
  *unreadAfter(count: number): Generator<InboxMessage> {
    for (let number = count + 1; number <= this.count; number++) {
      const message = this.#unread.get(number);
      if (message) yield message;
    }
  }

  get(activityId: string): InboxMessage | undefined {
    return this.#unread.get(this.#numbers.get(activityId) ?? 0);
  }

  wasPopped(activityId: string): boolean {
    return this.#pops.has(activityId);
  }

  /** Whether a message from behind the cursor is certain not to have been queued before. */
  hasMissed(message: InboxMessage): boolean {
    return !this.#hasSeen(message) && Date.parse(message.created_at) > this.#forgottenMs;
  }

  apply(change: QueueChange): boolean {
    switch (change.type) {
      case 'batch':
        // Another process stored these rows first.
        if (!isSameCursor(change.from, this.cursor)) return false;
        for (const message of change.messages) {
          if (!this.#hasSeen(message)) this.#add(++this.count, message);
        }
        this.cursor = change.to;
        return true;
      case 'pop':
        this.#remember(change.pop);
        return this.#remove(change.pop[0]);
      case 'base':
        this.cursor = change.cursor;
        this.count = change.count;
        this.#pops = new Map(change.pops);
        this.#forgottenMs = change.forgottenMs;
        return true;
      case 'unread':
        this.#add(change.number, change.message);
        return true;
    }
  }

  *snapshot(): Generator<QueueChange> {
    const { cursor, count } = this;
    yield { type: 'base', cursor, count, pops: [...this.#pops], forgottenMs: this.#forgottenMs };
    for (const [number, message] of this.#unread) yield { type: 'unread', number, message };
  }

  #hasSeen({ activity_id, created_at }: InboxMessage): boolean {
    if (this.#numbers.has(activity_id) || this.#pops.has(activity_id)) return true;
    // Time is trusted only in a replay, so a platform's clock that is set back loses nothing.
    return this.cursor?.replaying === true && Date.parse(created_at) <= this.#forgottenMs;
  }

  #add(number: number, message: InboxMessage): void {
    this.#unread.set(number, message);
    this.#numbers.set(message.activity_id, number);
    this.#unreadBytes += storedBytes(message);
  }

  #remove(activityId: string): boolean {
    const message = this.get(activityId);
    if (!message) return false;
    this.#unread.delete(this.#numbers.get(activityId) ?? 0);
    this.#numbers.delete(activityId);
    this.#unreadBytes -= storedBytes(message);
    return true;
  }

  #remember([id, createdMs]: Pop): void {
    this.#pops.set(id, createdMs);
    for (const [oldestId, oldestMs] of this.#pops) {
      if (this.#pops.size <= REMEMBERED_POPS) break;
      this.#pops.delete(oldestId);
      this.#forgottenMs = Math.max(this.#forgottenMs, oldestMs);
    }
  }
}

const storedBytes = (message: InboxMessage): number => Buffer.byteLength(JSON.stringify(message));
