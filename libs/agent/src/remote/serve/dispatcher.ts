import type { InboxMessage } from '@ligand/contracts';
import type { Agent, MessageHandler, ServeOptions } from '../../agent.js';
import type { AgentInbox } from '../../inbox/agent-inbox.js';
import { explain } from '../../logger.js';
import type { Workspace } from '../../workspace.js';
import { isReply, type Core } from '../core.js';
import { FAILURE_NOTICE, Replies } from './replies.js';
import { TurnQueue, type Turn } from './turn-queue.js';

/** All that one call of `serve` runs on. */
export interface Service extends Pick<ServeOptions, 'onReply'> {
  readonly agent: Agent;
  readonly core: Core;
  readonly inbox: AgentInbox;
  readonly handler: MessageHandler;
  /** Aborted when the work under way has had its time to finish. */
  readonly ended: AbortSignal;
}

/** A handler's reply, which is empty for none, or what it threw. */
type Result = { reply: string } | { error: unknown };

/** Takes one workspace's messages to the handler, from the inbox and from pushes. */
export class Dispatcher {
  readonly #turns: TurnQueue;
  readonly #replies: Replies;
  /** The work on inbox messages, by activity id. */
  readonly #taken = new Map<string, Promise<void>>();
  readonly #pushes = new Map<string, Promise<Result>>();
  /** The results for a push agent's backlog, as the platform may push those messages too. */
  readonly #backlog = new Map<string, Result | undefined>();

  constructor(
    private readonly service: Service,
    private readonly workspace: Workspace,
    private readonly ending: AbortSignal,
  ) {
    this.#turns = new TurnQueue(ending);
    this.#replies = new Replies(service.core, workspace, { ending, ended: service.ended });
  }

  /** Queues a message that is in the inbox. A second call for it does nothing. */
  take(message: InboxMessage): void {
    const { activity_id: id, arrival_workspace_id: arrival } = message;
    const isOurs = !arrival || arrival === this.workspace.settings.id;
    if (!isOurs || this.ending.aborted || this.#taken.has(id)) return;
    if (isReply(message) && !this.service.onReply) return;
    const work = this.#work(message).then(
      () => void this.#taken.delete(id),
      (error: unknown) => {
        // It stays taken, so that the handler does not get it again in this run.
        if (!this.ending.aborted)
          this.workspace.logger.error(`Message ${id} stays in the inbox: ${explain(error)}`);
      },
    );
    this.#taken.set(id, work);
  }

  /** As {@link take}, for a message that was in the inbox when pushes began. */
  takeBacklog(message: InboxMessage): void {
    this.#backlog.set(keyOf(message), undefined);
    this.take(message);
  }

  /** Gives the answer to a push, or rejects with what the handler threw. */
  async answer(message: InboxMessage): Promise<string> {
    const { inbox } = this.service;
    if (isReply(message)) {
      // Not in a turn: the handler whose turn it is may be waiting for just this.
      inbox.add(this.workspace.settings.id, message);
      this.take(message);
      return '';
    }
    const key = keyOf(message);
    const running = this.#turns.run(
      message,
      async (turn) => this.#backlog.get(key) ?? this.#handle(turn),
    );
    this.#pushes.set(key, running);
    // Serving has ended, and the platform must see a closed connection, not a failure, to try again.
    const result = await running.catch(() => new Promise<never>(() => undefined));
    this.#pushes.delete(key);
    // Whoever read the log meanwhile found the row unanswered, and queued it.
    await inbox.pop(message.activity_id).catch(() => false);
    if ('error' in result) throw result.error;
    return message.expects_reply === false ? '' : result.reply;
  }

  /** Resolves when the work that is under way is over. */
  async settled(): Promise<void> {
    await Promise.allSettled([...this.#taken.values(), ...this.#pushes.values()]);
  }

  async #work(queued: InboxMessage): Promise<void> {
    const { core, inbox } = this.service;
    const { activity_id: id, in_reply_to: answered = '' } = queued;
    if (isReply(queued)) await core.awaited.get(answered)?.catch(() => undefined);
    let sending: Promise<void> | undefined;
    await this.#turns.run(queued, async (turn) => {
      // It may have been popped while it waited, or its files may have arrived.
      const message = await inbox.get(id);
      if (!message) return;
      const result = await this.#handle(turn, message);
      if (this.#backlog.has(keyOf(message))) this.#backlog.set(keyOf(message), result);
      if ('error' in result)
        this.workspace.logger.error(
          `The handler failed on message ${id}: ${explain(result.error)}`,
        );
      const text = 'error' in result ? FAILURE_NOTICE : result.reply;
      if (!text || message.expects_reply === false) {
        await inbox.pop(id);
        return;
      }
      // The turn ends with the first try, so that a sender who is away does not block the queue.
      await new Promise<void>((endTurn) => {
        sending = this.#replies.send(message, text, endTurn);
        sending.then(endTurn, endTurn);
      });
    });
    await sending;
  }

  /** Rejects when serving ended before the handler had a reply, so that the message is kept. */
  async #handle(turn: Turn, message = turn.message): Promise<Result> {
    const { agent, core, handler, onReply, ended } = this.service;
    const take = (isReply(message) && onReply) || handler;
    const sender = message.peer_id ? 'a peer' : 'the user';
    const endTask = this.workspace.presence.startTask(`Handling a message from ${sender}`);
    let result: Result;
    try {
      const context = { agent, signal: this.ending };
      const given = await core.turns.run(turn, () => take({ ...message }, context));
      result = { reply: take === handler ? replyIn(given) : '' };
    } catch (error) {
      result = { error };
    }
    endTask();
    ended.throwIfAborted();
    if ('error' in result || !result.reply) this.ending.throwIfAborted();
    return result;
  }
}

function replyIn(given: unknown): string {
  if (given === undefined || given === null) return '';
  if (typeof given === 'string') return given.trim() && given;
  throw new TypeError(`It returned a value of type ${typeof given}, and a reply must be a string.`);
}

/** The same for a push and its row, even where the platform does not tell the row's id. */
const keyOf = ({ peer_id, message_id, activity_id, text }: InboxMessage): string =>
  JSON.stringify([peer_id, message_id ?? activity_id, text]);
