import { messageSend, type OutgoingMessage } from '../../a2a/write-message.js';
import { cutToBytes } from '../../text/bytes.js';
import type { Membership } from '../tool-context.js';
import { bestEffort, BRIEFLY, isTransportError } from './failures.js';
import { oneLine } from './foreign-text.js';
import { pause } from './pause.js';

const MOST_TRIES = 5;
const LONGEST_TRY_MS = 300_000;
const LONGEST_IN_ALL_MS = 600_000;
const SUMMARY_BYTES = 200;

/** One of the agent's workspaces, talking to one peer. */
export interface Conversation {
  readonly self: Membership;
  readonly peerId: string;
  readonly signal: AbortSignal | undefined;
}

/**
 * Sends a message through the platform, and gives the body of the answer. When no answer comes it
 * tries again, with the same `messageId`, by which the receiver knows a repeat.
 */
export async function sendToPeer(
  { self, peerId, signal }: Conversation,
  message: OutgoingMessage,
): Promise<unknown> {
  const request = { params: { id: peerId }, body: messageSend(message), signal };
  const deadline = Date.now() + LONGEST_IN_ALL_MS;
  for (let tries = 1; ; tries++) {
    try {
      const timeoutMs = Math.min(LONGEST_TRY_MS, deadline - Date.now());
      return await self.api.a2a.send({ ...request, timeoutMs });
    } catch (error) {
      const pauseMs = 1000 * 2 ** (tries - 1) * (0.75 + Math.random() / 2);
      const mayTryAgain = tries < MOST_TRIES && Date.now() + pauseMs < deadline;
      if (!mayTryAgain || !isTransportError(error)) throw error;
      await pause(pauseMs, signal);
    }
  }
}

/** Puts a message in the sender's own log. The platform logs it only for the receiver. */
export async function logSent({ self, peerId }: Conversation, text: string): Promise<void> {
  const body = {
    activity_type: 'a2a_send',
    method: 'message/send',
    source_id: self.id,
    target_id: peerId,
    summary: oneLine(cutToBytes(text, SUMMARY_BYTES, '...')),
    request_body: { task: text },
  } as const;
  await bestEffort(self.api.activity.report({ params: { id: self.id }, body, ...BRIEFLY }));
}
