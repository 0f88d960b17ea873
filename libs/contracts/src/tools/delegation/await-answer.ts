import { pause } from '@ligand/std/time';
import { endingOfReply } from '../../a2a/read-reply.js';
import { isQuestion } from '../common/answer.js';
import { bestEffort, BRIEFLY } from '../common/failures.js';
import type { Conversation } from '../common/send-to-peer.js';
import { textWithFiles } from '../common/show-message.js';
import type { Inbox, InboxMessage } from '../tool-context.js';
import { findDelegation, findTask } from './delegation-rows.js';
import type { Lineage } from './lineage.js';

const FIRST_ASK_MS = 100;
const SLOWEST_ASK_MS = 2000;
/** How long the reply gets to reach the inbox, once the platform has told of the end. */
const REPLY_LAG_MS = 200;

/** A task on its way to a peer. */
export interface Delegation extends Conversation, Lineage {
  readonly id: string;
  readonly inbox: Inbox | undefined;
}

/** How a delegation stands when the wait for it ends. */
export type Outcome =
  | { outcome: 'answered'; text: string }
  | { outcome: 'failed'; reason: string }
  /** What ended the wait, unless the time did: the peer's question, or another message of its. */
  | { outcome: 'open'; question?: string; interruption?: InboxMessage };

/** Listens for the answer to one delegation. */
export interface AnswerWatch {
  /** The peer's questions about it that were in the inbox before. */
  readonly earlierQuestions: readonly InboxMessage[];
  /** `peerPolls`: the answer comes as a message. On the hub every answer does. */
  wait(options: { deadline: number; peerPolls: boolean }): Promise<Outcome>;
  close(): void;
}

/** The delegations being waited for. The reply to one must not interrupt the wait for another. */
const awaited = new Set<string>();

/** Call this before sending, so that the peer's new messages can be told from its older ones. */
export async function watchForAnswer(delegation: Delegation): Promise<AnswerWatch> {
  const { id, inbox, peerId, self, signal } = delegation;
  const waiting = (inbox && (await bestEffort(inbox.peek(Number.MAX_SAFE_INTEGER)))) ?? [];
  const earlier = new Set(waiting.map((message) => message.activity_id));
  awaited.add(id);

  const isFromPeer = (message: InboxMessage): boolean =>
    message.peer_id === peerId && (message.arrival_workspace_id ?? self.id) === self.id;
  const isReply = (message: InboxMessage): boolean =>
    isFromPeer(message) && message.in_reply_to === id;
  const isOtherNews = (message: InboxMessage): boolean =>
    isFromPeer(message) &&
    !earlier.has(message.activity_id) &&
    !awaited.has(message.in_reply_to ?? '');
  const replyWithin = async (timeoutMs: number): Promise<InboxMessage | undefined> =>
    inbox && bestEffort(inbox.wait({ timeoutMs, matches: isReply, signal }));

  async function nextMessage(timeoutMs: number): Promise<InboxMessage | undefined> {
    if (!inbox) return waitOnPlatform(delegation, timeoutMs).then(() => undefined);
    const matches = (message: InboxMessage): boolean => isReply(message) || isOtherNews(message);
    const first = await inbox.wait({ timeoutMs, matches, signal });
    if (!first || isReply(first)) return first;
    // The reply may be right behind another message.
    return (await replyWithin(0)) ?? first;
  }

  /** An end that is taken from the platform must not come a second time, as a late reply. */
  async function takeEnd(end: Outcome, isOnHub: boolean, message?: InboxMessage): Promise<Outcome> {
    const reply = isOnHub && ((await replyWithin(0)) ?? (await replyWithin(REPLY_LAG_MS)));
    if (reply) return takeReply(delegation, reply);
    const said = end.outcome === 'answered' ? end.text : end.outcome === 'failed' && end.reason;
    if (message?.unmarked_reply && message.text === said) await inbox?.pop(message.activity_id);
    return end;
  }

  return {
    earlierQuestions: waiting.filter((message) => isReply(message) && isQuestion(message)),
    async wait({ deadline, peerPolls }) {
      const isOnHub = await self.supports('tasks');
      const isWoken = isOnHub || (inbox !== undefined && peerPolls);
      for (let askInMs = FIRST_ASK_MS; ; askInMs = Math.min(askInMs * 2, SLOWEST_ASK_MS)) {
        const leftMs = Math.max(0, deadline - Date.now());
        // The peer has the task, so trouble with the inbox is no failure of the delegation.
        const waitMs = isWoken ? leftMs : Math.min(leftMs, askInMs);
        const began = Date.now();
        const message = await bestEffort(nextMessage(waitMs));
        // The reason for an abort may be one of our own errors, which `bestEffort` lets pass.
        signal?.throwIfAborted();
        if (message && isReply(message)) return takeReply(delegation, message);
        const end = await askPlatform(delegation);
        if (end) return takeEnd(end, isOnHub, message);
        const isOver = inbox ? waitMs === leftMs : Date.now() >= deadline;
        if (message || isOver) return { outcome: 'open', interruption: message };
        // A platform that does not hold the request is not asked in a tight loop.
        if (!inbox) await pause(Math.min(began + askInMs, deadline) - Date.now(), signal);
      }
    },
    close: () => awaited.delete(id),
  };
}

/** The hub holds the request until the task ends or asks a question. */
async function waitOnPlatform({ self, id, signal }: Delegation, timeoutMs: number): Promise<void> {
  if (timeoutMs > 0) await findTask(self, id, { signal, retries: 0 }, timeoutMs / 1000);
}

async function takeReply(delegation: Delegation, reply: InboxMessage): Promise<Outcome> {
  const text = textWithFiles(reply);
  const end = isQuestion(reply) ? undefined : endingOfReply(text);
  const isNotedAlready = await bestEffort(delegation.self.supports('in_reply_to'));
  if (end && !isNotedAlready) await noteEnd(delegation, end);
  // A caller that gave up will never see the result, so the reply has to stay in the inbox.
  delegation.signal?.throwIfAborted();
  await delegation.inbox?.pop(reply.activity_id);
  return end ?? { outcome: 'open', question: text };
}

async function askPlatform({ self, id, signal }: Delegation): Promise<Outcome | undefined> {
  const options = { signal, ...BRIEFLY };
  const row = await bestEffort(findDelegation(self, id, options));
  if (row?.status === 'failed') return { outcome: 'failed', reason: row.error ?? row.summary };
  if (row?.status === 'completed')
    return { outcome: 'answered', text: row.response_text ?? row.response_preview ?? '' };
  const task = row?.status === 'input-required' && (await findTask(self, id, options));
  return task && task.state === 'input-required'
    ? { outcome: 'open', question: task.status_text }
    : undefined;
}

/** Tells the platform of an end that it cannot see for itself. */
export async function noteEnd(
  { self, id }: Pick<Delegation, 'self' | 'id'>,
  end: Exclude<Outcome, { outcome: 'open' }>,
): Promise<void> {
  const params = { id: self.id, delegation_id: id };
  const body =
    end.outcome === 'answered'
      ? ({ status: 'completed', response_preview: end.text } as const)
      : ({ status: 'failed', error: end.reason } as const);
  await bestEffort(self.api.delegations.update({ params, body, ...BRIEFLY }));
}
