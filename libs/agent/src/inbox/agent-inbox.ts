import type { Inbox, InboxMessage, InboxWait } from '@ligand/contracts';
import { explain } from '../logger.js';
import type { Workspace } from '../workspace.js';
import type { Claims } from './claims.js';
import { Mailbox } from './mailbox.js';

/** A timer set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** How often to look whether the agent that has taken a message is still there. */
const TAKEN_RECHECK_MS = 1000;

export type MessageListener = (message: InboxMessage) => unknown;

/**
 * The queues of all of an agent's workspaces, as one. While nothing fills them in the background,
 * a call that needs the platform's messages fetches them itself.
 */
export class AgentInbox implements Inbox {
  readonly #mailboxes: Mailbox[];
  readonly #listeners = new Set<MessageListener>();
  readonly #waitEnders = new Set<() => void>();
  #closings = 0;

  constructor(workspaces: readonly Workspace[]) {
    this.#mailboxes = workspaces.map((workspace) => {
      const mailbox: Mailbox = new Mailbox(workspace, (message) =>
        this.#announce(mailbox, message),
      );
      mailbox.poller.onRefusal = () => this.#endHopelessWaits();
      return mailbox;
    });
  }

  async peek(limit: number): Promise<InboxMessage[]> {
    const failure = await this.catchUp();
    const messages: InboxMessage[] = [];
    for (const message of this.#unread()) {
      if (messages.length >= limit) return messages;
      messages.push(message);
    }
    if (failure && messages.length === 0) throw failure;
    return messages;
  }

  get(activityId: string): Promise<InboxMessage | undefined> {
    return promised(() => {
      for (const mailbox of this.#mailboxes) {
        const message = mailbox.queue.read().get(activityId);
        if (message) return this.#present(mailbox, message);
      }
      return undefined;
    });
  }

  pop(activityId: string): Promise<boolean> {
    return promised(() => this.#mailboxes.some((mailbox) => mailbox.pop(activityId)));
  }

  wait(options: InboxWait): Promise<InboxMessage | undefined> {
    return options.claim ? this.#take(options) : this.#find(options);
  }

  claimsOf({ settings }: Workspace): Claims {
    return this.#mailboxOf(settings.id).claims;
  }

  wasPopped({ settings }: Workspace, activityId: string): boolean {
    return this.#mailboxOf(settings.id).queue.read().wasPopped(activityId);
  }

  async #take({
    timeoutMs,
    matches = () => true,
    signal,
  }: InboxWait): Promise<InboxMessage | undefined> {
    const deadline = performance.now() + timeoutMs;
    const closings = this.#closings;
    await Promise.all(this.#mailboxes.map(({ claims }) => claims.prepare()));
    const passed = new Set<string>();
    const isNext = (message: InboxMessage): boolean =>
      !passed.has(message.activity_id) && matches(message);
    while (closings === this.#closings) {
      const leftMs = Math.max(0, deadline - performance.now());
      const waitMs = passed.size > 0 ? Math.min(leftMs, TAKEN_RECHECK_MS) : leftMs;
      const found = await this.#find({ timeoutMs: waitMs, matches: isNext, signal });
      if (found) {
        const taken = await this.#mailboxOf(found.arrival_workspace_id).take(found);
        if (taken) return taken;
        passed.add(found.activity_id);
      } else if (waitMs === leftMs) break;
      else passed.clear();
    }
    return undefined;
  }

  async #find(options: InboxWait): Promise<InboxMessage | undefined> {
    const { timeoutMs, matches = () => true, signal } = options;
    signal?.throwIfAborted();
    // With no time to wait, a poller would be stopped before its first answer.
    const failure = timeoutMs > 0 ? undefined : await this.catchUp(signal);
    for (const message of this.#unread()) if (matches(message)) return message;
    const message = timeoutMs > 0 ? await this.#nextArrival(timeoutMs, matches, signal) : undefined;
    signal?.throwIfAborted();
    const problem = failure ?? this.#refusal();
    if (problem && !message) throw problem;
    return message;
  }

  /** The unread messages that are on disk, without asking the platform. */
  stored(): InboxMessage[] {
    return [...this.#unread()];
  }

  /** Queues a message that was pushed, unless it has been queued before. */
  add(workspaceId: string, message: InboxMessage): void {
    const { queue } = this.#mailboxOf(workspaceId);
    for (;;) {
      const { cursor } = queue.read();
      if (queue.store(cursor, cursor ?? { at: message.created_at }, [message])) return;
    }
  }

  /** Calls the listener for each newly queued message, until the returned function is called. */
  onMessage(listener: MessageListener): () => void {
    const entry: MessageListener = (message) => listener(message);
    this.#listeners.add(entry);
    return () => void this.#listeners.delete(entry);
  }

  /** Keeps every queue filled until the signal is aborted. */
  fillUntil(signal: AbortSignal): void {
    for (const mailbox of this.#mailboxes) mailbox.fillUntil(signal);
  }

  /** Ends every wait as if its time were up. */
  endWaits(): void {
    this.#closings++;
    for (const end of this.#waitEnders) end();
  }

  /** Ends every wait, and lets go of the files and the claims. */
  async close(): Promise<void> {
    this.endWaits();
    for (const { files } of this.#mailboxes) files.close();
    for (const { queue } of this.#mailboxes) queue.close();
    await Promise.all(this.#mailboxes.map(({ claims }) => claims.close()));
  }

  /** Without an id, the agent has one workspace. */
  #mailboxOf(id: string | undefined): Mailbox {
    return this.#mailboxes.find(({ workspace }) => !id || workspace.settings.id === id) as Mailbox;
  }

  #nextArrival(
    timeoutMs: number,
    matches: (message: InboxMessage) => boolean,
    signal: AbortSignal | undefined,
  ): Promise<InboxMessage | undefined> {
    return new Promise((resolve) => {
      const waiting = new AbortController();
      const finish = (message?: InboxMessage): void => {
        clearTimeout(timer);
        stopListening();
        this.#waitEnders.delete(giveUp);
        signal?.removeEventListener('abort', giveUp);
        waiting.abort();
        resolve(message);
      };
      const giveUp = (): void => finish();
      const timer = setTimeout(giveUp, Math.min(timeoutMs, LONGEST_TIMER_MS));
      const stopListening = this.onMessage((message) => matches(message) && finish(message));
      this.#waitEnders.add(giveUp);
      signal?.addEventListener('abort', giveUp);
      this.fillUntil(waiting.signal);
    });
  }

  /** Gives the reason, if there is one, why messages may still be missing. */
  async catchUp(signal?: AbortSignal): Promise<Error | undefined> {
    const outcomes = await Promise.allSettled(this.#mailboxes.map((box) => box.catchUp(signal)));
    const failed = outcomes.find((outcome) => outcome.status === 'rejected');
    return (failed?.reason as Error | undefined) ?? this.#refusal();
  }

  /** Nothing can arrive while every token is refused or no queue can be written, so the caller hears of that at once. */
  #endHopelessWaits(): void {
    if (!this.#mailboxes.every(({ poller }) => poller.refusal)) return;
    for (const end of this.#waitEnders) end();
  }

  #refusal(): Error | undefined {
    return this.#mailboxes.find(({ poller }) => poller.refusal)?.poller.refusal;
  }

  /** Each workspace's messages in their own order, and between workspaces the older first. */
  *#unread(): Generator<InboxMessage> {
    const readers = this.#mailboxes.map((mailbox) => {
      const rest: Iterator<InboxMessage, undefined> = mailbox.queue.read().unread();
      return { mailbox, rest, head: rest.next().value };
    });
    const timeOf = ({ head }: (typeof readers)[number]): number =>
      head ? Date.parse(head.created_at) : Infinity;
    for (;;) {
      const reader = readers.reduce((oldest, next) =>
        timeOf(next) < timeOf(oldest) ? next : oldest,
      );
      if (!reader.head) return;
      yield this.#present(reader.mailbox, reader.head);
      reader.head = reader.rest.next().value;
    }
  }

  /** A copy, so that no caller can change what the next snapshot stores. */
  #present({ workspace, files, claims }: Mailbox, message: InboxMessage): InboxMessage {
    const hasSeveral = this.#mailboxes.length > 1;
    return {
      ...files.present(message),
      ...(claims.isCanceled(message.activity_id) && { task_state: 'canceled' }),
      ...(hasSeveral && { arrival_workspace_id: workspace.settings.id }),
    };
  }

  #announce(mailbox: Mailbox, message: InboxMessage): void {
    for (const listener of this.#listeners) {
      // Later, so that a listener that uses the inbox cannot overtake the rest of a batch.
      Promise.resolve(this.#present(mailbox, message))
        .then(listener)
        .catch((error: unknown) => {
          mailbox.workspace.logger.warn(`A message listener failed: ${explain(error)}`);
        });
    }
  }
}

/** Turns a throw into a rejection. */
const promised = <Result>(work: () => Result): Promise<Result> =>
  new Promise((resolve) => resolve(work()));
