import { pause } from '@ligand/std/time';
import { endingOfReply } from '../../a2a/read-reply.js';
import { bestEffort, BRIEFLY } from '../common/failures.js';
import type { Conversation } from '../common/send-to-peer.js';
import type { Inbox, InboxMessage } from '../tool-context.js';
import { findDelegation } from './delegation-rows.js';

const FIRST_ASK_MS = 100;
const SLOWEST_ASK_MS = 2000;

/** A task on its way to a peer. */
export interface Delegation extends Conversation {
  readonly id: string;
  readonly hops: number;
  readonly inbox: Inbox | undefined;
}

/** How a delegation stands when the wait for it ends. */
export type Outcome =
  | { outcome: 'answered'; text: string }
  | { outcome: 'failed'; reason: string }
  /** `interruption` is the peer's other message, if that is what ended the wait. */
  | { outcome: 'open'; interruption?: InboxMessage };

/** Listens for the answer to one delegation. */
export interface AnswerWatch {
  /** `peerPolls`: the answer comes as a message. A push peer's only completes the delegation. */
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

  async function nextMessage(timeoutMs: number): Promise<InboxMessage | undefined> {
    if (!inbox) return pause(timeoutMs, signal).then(() => undefined);
    const matches = (message: InboxMessage): boolean => isReply(message) || isOtherNews(message);
    const first = await inbox.wait({ timeoutMs, matches, signal });
    if (!first || isReply(first)) return first;
    // The reply may be right behind another message.
    return (await inbox.wait({ timeoutMs: 0, matches: isReply, signal })) ?? first;
  }

  return {
    async wait({ deadline, peerPolls }) {
      const inboxSuffices = inbox !== undefined && peerPolls;
      for (let askInMs = FIRST_ASK_MS; ; askInMs = Math.min(askInMs * 2, SLOWEST_ASK_MS)) {
        const leftMs = Math.max(0, deadline - Date.now());
        const isLastLook = inboxSuffices || leftMs <= askInMs;
        // The peer has the task, so trouble with the inbox is no failure of the delegation.
        const message = await bestEffort(nextMessage(isLastLook ? leftMs : askInMs));
        if (message && isReply(message)) return takeReply(delegation, message);
        const ended = await askPlatform(delegation);
        if (ended) return ended;
        if (message || isLastLook) return { outcome: 'open', interruption: message };
      }
    },
    close: () => awaited.delete(id),
  };
}

async function takeReply(delegation: Delegation, reply: InboxMessage): Promise<Outcome> {
  const answer = endingOfReply(reply.text);
  const isNotedAlready = await bestEffort(delegation.self.supports('in_reply_to'));
  if (!isNotedAlready) await noteEnd(delegation, answer);
  // A caller that gave up will never see the result, so the reply has to stay in the inbox.
  delegation.signal?.throwIfAborted();
  await delegation.inbox?.pop(reply.activity_id);
  return answer;
}

async function askPlatform({ self, id, signal }: Delegation): Promise<Outcome | undefined> {
  const row = await bestEffort(findDelegation(self, id, { signal, ...BRIEFLY }));
  if (row?.status === 'failed') return { outcome: 'failed', reason: row.error ?? row.summary };
  if (row?.status !== 'completed') return undefined;
  return { outcome: 'answered', text: row.response_text ?? row.response_preview ?? '' };
}

/** Tells the platform of an end that it cannot see for itself. */
export async function noteEnd(
  { self, id }: Delegation,
  end: Exclude<Outcome, { outcome: 'open' }>,
): Promise<void> {
  const params = { id: self.id, delegation_id: id };
  const body =
    end.outcome === 'answered'
      ? ({ status: 'completed', response_preview: end.text } as const)
      : ({ status: 'failed', error: end.reason } as const);
  await bestEffort(self.api.delegations.update({ params, body, ...BRIEFLY }));
}
