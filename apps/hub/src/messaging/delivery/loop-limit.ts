import { HttpError } from '@ligand/server-kit';
import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../activity/log.js';

// A loop is a chain: each message is sent by an agent that has just read the one before. The hub
// counts the chain itself, so that it ends among agents that pass on no count of their own. A
// completed delegation, a word from the user or a quiet spell breaks it.

const TOPIC = 'chains';
const QUIET_MS = 10 * 60_000;
const LIMITS: Chain = { requests: 200, echoes: 10 };

/** An `echo` is a reply to nothing that was open. An `answer` moves a task, and is never refused. */
export type MessageKind = 'request' | 'answer' | 'echo';

/** How many requests a chain has, and how many echoes it ends in. */
export interface Chain {
  readonly requests: number;
  readonly echoes: number;
}

type Received = Chain & { at: number; isReported?: boolean };

/** The last chain from each peer, the newest last. */
type Chains = Map<string, Received>;

/** Every hub keeps the counts, in memory. A restart only lets a loop run to the limit again. */
type News =
  | { type: 'sent'; from: string; to: string; chain: Chain }
  | { type: 'read' | 'reset'; by: string }
  | { type: 'settled'; pair: [string, string] };

interface Deps extends Base<'bus' | 'events' | 'every'> {
  readonly activity: ActivityLog;
}

/** Ends unbroken exchanges between agents. */
export class LoopLimit {
  /** By receiver. A message that has not been read cannot be the cause of another. */
  private readonly unread = new Map<string, Chains>();
  private readonly read = new Map<string, Chains>();

  constructor(private readonly hub: Deps) {
    hub.bus.subscribe(TOPIC, (news) => this.apply(news as News));
    hub.every(QUIET_MS, 'forget quiet exchanges', () => {
      this.forgetQuiet();
      return Promise.resolve();
    });
  }

  /** The chain that a message would end. Throws if that is too long. */
  admit(from: string, to: string, kind: MessageKind): Chain {
    const chains = this.read.get(from);
    const cause = [chains?.get(to), chains && [...chains.values()].at(-1)].find(
      (chain) => chain && Date.now() - chain.at < QUIET_MS,
    );
    const requests = (cause?.requests ?? 0) + (kind === 'answer' ? 0 : 1);
    const echoes = kind === 'echo' ? (cause?.echoes ?? 0) + 1 : 0;
    const isLoop = requests > LIMITS.requests || echoes > LIMITS.echoes;
    if (!cause || kind === 'answer' || !isLoop) return { requests, echoes };

    const messages = requests > LIMITS.requests ? LIMITS.requests : LIMITS.echoes;
    const message = `The hub stopped a loop: ${messages} messages in a row between agents, each sent on reading the one before, completed no delegation.`;
    if (!cause.isReported) this.report(from, to, messages, message);
    cause.isReported = true;
    throw new HttpError(409, {
      code: 'loop_limit',
      message,
      hint: 'Do not answer this peer again. Tell the user, whose next message lifts the limit, as 10 quiet minutes do.',
    });
  }

  /** Call it once the message is stored. */
  sent(from: string, to: string, chain: Chain): void {
    this.publish({ type: 'sent', from, to, chain });
  }

  /** An agent has been given its messages. */
  delivered(workspaceId: string): void {
    if (this.unread.has(workspaceId)) this.publish({ type: 'read', by: workspaceId });
  }

  /** The user wrote to an agent. */
  reset(workspaceId: string): void {
    if (this.read.has(workspaceId)) this.publish({ type: 'reset', by: workspaceId });
  }

  /** One of the two completed a delegation from the other. */
  settled(first: string, second: string): void {
    this.publish({ type: 'settled', pair: [first, second] });
  }

  private publish(news: News): void {
    this.hub.bus.publish(TOPIC, news);
  }

  private apply(news: News): void {
    switch (news.type) {
      case 'sent':
        putLast(this.unread, news.to, [[news.from, { ...news.chain, at: Date.now() }]]);
        return;
      case 'read':
        putLast(this.read, news.by, this.unread.get(news.by) ?? []);
        this.unread.delete(news.by);
        return;
      case 'reset':
        this.read.delete(news.by);
        return;
      case 'settled':
        for (const [by = '', from = ''] of [news.pair, news.pair.toReversed()]) {
          this.unread.get(by)?.delete(from);
          putLast(this.read, by, [[from, { requests: 0, echoes: 0, at: Date.now() }]]);
        }
    }
  }

  /** Not awaited: the caller may be in a transaction, which is about to be rolled back. */
  private report(from: string, target_id: string, messages: number, reason: string): void {
    this.hub.events.emit('LOOP_STOPPED', from, { target_id, messages });
    const row = { workspace_id: from, source_id: from, target_id, activity_type: 'error' };
    this.hub.activity
      .append({ ...row, status: 'error', summary: 'Loop stopped', error_detail: reason })
      .catch(() => undefined);
  }

  private forgetQuiet(): void {
    for (const byReceiver of [this.unread, this.read]) {
      for (const [id, chains] of byReceiver) {
        for (const [from, { at }] of chains) if (Date.now() - at > QUIET_MS) chains.delete(from);
        if (chains.size === 0) byReceiver.delete(id);
      }
    }
  }
}

function putLast(
  byReceiver: Map<string, Chains>,
  id: string,
  entries: Iterable<[string, Received]>,
): void {
  const chains = byReceiver.get(id) ?? new Map<string, Received>();
  for (const [from, chain] of entries) {
    chains.delete(from);
    chains.set(from, chain);
  }
  byReceiver.set(id, chains);
}
