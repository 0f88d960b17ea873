import { ApiError } from '@ligand/client';
import type { Activity } from '@ligand/contracts';
import { hasCode } from '@ligand/std/errors';
import type { InboundFiles } from '../files/inbound-files.js';
import { explain } from '../logger.js';
import { isRefusal, type Connection } from '../platform/connection.js';
import { FailureStreak, pauseLoop } from '../platform/pacing.js';
import { SharedFiles } from '../state/shared-files.js';
import type { Workspace } from '../workspace.js';
import { fetchRows, type Rows } from './fetch-rows.js';
import type { Backlog } from './first-start.js';
import { LookBack } from './look-back.js';
import type { Cursor } from './queue-state.js';
import type { Queue } from './queue.js';
import { canBeCursor, PAGE_ROWS, timeOf } from './read-log.js';
import { messageInRow } from './read-row.js';

/** Below the idle time-out of most proxies. */
const LONG_POLL_SECS = 25;
const SHORTEST_EMPTY_POLL_MS = 1000;

/** Moves one workspace's messages from the platform's log to its queue. */
export class Poller {
  /** Set while the platform refuses the token or the disk a message, so that this is not taken for an empty inbox. */
  refusal: Error | undefined;
  /** Whether the current run has read all that there was, or has failed to, at least once. */
  hasSettled = false;
  /** Called at each such refusal. */
  onRefusal: (() => void) | undefined;
  /** Hears of each page, before its messages are stored. */
  onRows: ((rows: Activity[]) => void) | undefined;
  readonly #workspace: Workspace;
  readonly #queue: Queue;
  readonly #files: InboundFiles;
  readonly #lookBack = new LookBack();
  #isInBacklog = false;

  constructor(workspace: Workspace, queue: Queue, files: InboundFiles) {
    this.#workspace = workspace;
    this.#queue = queue;
    this.#files = files;
  }

  /** Stores all that the platform has now. */
  async catchUp(signal?: AbortSignal): Promise<void> {
    while ((await this.#poll(this.#workspace.foreground, signal)).hasMore);
  }

  /** Stores messages as they come, until the signal is aborted. Never rejects. */
  async run(signal: AbortSignal): Promise<void> {
    const { background, settings, logger } = this.#workspace;
    const failures = new FailureStreak(logger, settings.pollIntervalMs);
    this.hasSettled = false;
    for (;;) {
      let pauseMs: number;
      try {
        const began = performance.now();
        // At first and after a failure, only a quick answer shows that all is well.
        const waitSecs = this.hasSettled && failures.count === 0 ? LONG_POLL_SECS : 0;
        const { rows, hasMore, wasLongPoll } = await this.#poll(background, signal, waitSecs);
        this.hasSettled ||= !hasMore;
        if (!hasMore) this.#files.tend(this.#queue.read().unread());
        failures.end('The inbox is being read again.');
        if (hasMore || (wasLongPoll && (rows.some(canBeCursor) || waitSecs === 0))) pauseMs = 0;
        else if (wasLongPoll) pauseMs = SHORTEST_EMPTY_POLL_MS - (performance.now() - began);
        else pauseMs = settings.pollIntervalMs;
      } catch (error) {
        if (signal.aborted) return;
        this.hasSettled = true;
        pauseMs = failures.add(`Could not read the inbox: ${explain(error)}`, error);
      }
      if (!(await pauseLoop(pauseMs, signal))) return;
    }
  }

  async #poll(connection: Connection, signal?: AbortSignal, waitSecs?: number): Promise<Rows> {
    const cursor = this.#cursor();
    const workspaceId = this.#workspace.settings.id;
    const again = { rows: [], hasMore: true, wasLongPoll: false };
    try {
      const began = performance.now();
      const lookBackMs = this.#isInBacklog ? undefined : this.#lookBack.since(cursor);
      const request = { workspaceId, cursor, lookBackMs, waitSecs, signal };
      const fetched = await fetchRows(connection, request);
      this.refusal = undefined;
      this.onRows?.(fetched.rows);
      // To ask again from a cursor that cannot move would bring the same page for ever.
      fetched.hasMore &&= fetched.rows.some((row) => canBeCursor(row) && row.id !== cursor.id);
      this.#isInBacklog = fetched.hasMore;
      if (cursor.inherited && cursor.id) new SharedFiles(this.#workspace.settings).claim(cursor.id);
      if (fetched.behind) {
        if (!(await this.#storeMissed(cursor, fetched.behind, signal))) return again;
        this.#lookBack.done(cursor, began);
      }
      if (fetched.goesByTime) await this.#workspace.ownTasks.noteReplies(fetched.rows);
      const isStored = fetched.backlog
        ? await this.#storeBacklog(cursor, fetched.backlog, signal)
        : await this.#store(cursor, fetched.rows, signal);
      return isStored ? fetched : again;
    } catch (error) {
      // An outage does not make a refused token good.
      if (isRefusal(error) || hasCode(error, 'state_unavailable')) {
        this.refusal = error as Error;
        this.onRefusal?.();
      }
      if (!(error instanceof ApiError && error.status === 410 && cursor.id)) throw error;
      await this.#reportLostCursor(connection, cursor);
      // With the cursor of Molecule's own agent gone, this is a first start.
      this.#queue.store(cursor, { at: cursor.at, ...(!cursor.inherited && { replaying: true }) });
      // A platform that loses a cursor as soon as it gave it must not be asked in a tight loop.
      if (cursor.replaying) throw error;
      return again;
    }
  }

  #cursor(): Cursor {
    for (;;) {
      const { cursor } = this.#queue.read();
      if (cursor) return cursor;
      // Stored, so that what is sent from now on is found however long the agent is away.
      const at = new Date().toISOString();
      const { settings } = this.#workspace;
      const id = new SharedFiles(settings).cursor(settings.isAlone);
      this.#queue.store(undefined, id ? { id, at, inherited: true } : { at });
    }
  }

  /** The hub prunes only what has been read. Molecule prunes by age, read or not. */
  async #reportLostCursor(connection: Connection, cursor: Cursor): Promise<void> {
    const { logger } = this.#workspace;
    const line = 'The platform no longer has the last row read. Reading again.';
    const features = await connection.features().catch(() => undefined);
    if (features?.length !== 0) {
      logger.info(line);
      return;
    }
    const since = cursor.inherited ? 'that row' : cursor.at;
    logger.warn(`${line} Any message that came after ${since}, and was pruned too, is lost.`);
  }

  /** Stores it in one record, as a cursor part of the way would bring the handled messages back. */
  async #storeBacklog(cursor: Cursor, backlog: Backlog, signal?: AbortSignal): Promise<boolean> {
    const { rows, handled, gaps } = backlog;
    if (rows.length === 0) return true;
    const { settings, logger } = this.#workspace;
    const messages = rows.flatMap(
      (row) => (!handled.has(row.id) && messageInRow(row, settings.id)) || [],
    );
    const received = await this.#files.receive(messages, rows, signal);
    const lastHandled = rows.findLast((row) => handled.has(row.id));
    const to = { ...after(cursor, rows), ...(lastHandled && { floorMs: timeOf(lastHandled) + 1 }) };
    if (!this.#queue.store(cursor, to, received)) return false;
    for (const gap of gaps) logger.warn(`This is the agent's first start. ${gap}`);
    return true;
  }

  /** Stores those of the rows behind the cursor that it passed over. */
  async #storeMissed(cursor: Cursor, rows: Activity[], signal?: AbortSignal): Promise<boolean> {
    const queued = this.#queue.read();
    const missed = rows
      .flatMap((row) => messageInRow(row, this.#workspace.settings.id) ?? [])
      .filter((message) => queued.hasMissed(message));
    const received = await this.#files.receive(missed, rows, signal);
    return missed.length === 0 || this.#queue.store(cursor, cursor, received);
  }

  /** False when another process got there first. */
  async #store(cursor: Cursor, rows: Activity[], signal?: AbortSignal): Promise<boolean> {
    let from = cursor;
    for (let start = 0; start < rows.length; start += PAGE_ROWS) {
      const batch = rows.slice(start, start + PAGE_ROWS);
      const to = after(from, batch);
      const messages = batch.flatMap((row) => messageInRow(row, this.#workspace.settings.id) ?? []);
      const received = await this.#files.receive(messages, batch, signal);
      if (!this.#queue.store(from, to, received)) return false;
      from = to;
    }
    const hasCaughtUp = from.replaying && from.id && rows.length === 0;
    return !hasCaughtUp || this.#queue.store(from, { id: from.id, at: from.at });
  }
}

function after(cursor: Cursor, rows: Activity[]): Cursor {
  const [first] = rows;
  const last = rows.findLast(canBeCursor);
  if (!first || !last) return cursor;
  const kept = cursor.inherited ? { floorMs: Date.parse(first.created_at) } : cursor;
  return { ...kept, id: last.id, at: last.created_at };
}
