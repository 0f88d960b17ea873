import { pause } from '@ligand/std/time';
import { messageSend, type OutgoingMessage } from '../../a2a/write-message.js';
import type { Membership } from '../tool-context.js';
import { isTransportError } from './failures.js';

const MOST_TRIES = 5;
const LONGEST_TRY_MS = 300_000;
const LONGEST_IN_ALL_MS = 600_000;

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
