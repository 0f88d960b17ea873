import { LigandError } from '@ligand/std/errors';
import type { InboxMessage } from '../tools/tool-context.js';

const MOST_HOPS = 16;

/** The count in a message's metadata, where a sender may have put anything. */
export function readHops(sent: unknown): number | undefined {
  return typeof sent === 'number' && sent >= 1 ? Math.min(Math.floor(sent), MOST_HOPS) : undefined;
}

/**
 * The `hops` of a task that is sent while `handling` a message. One for its sender counts too, or
 * a ring of two would never end. Throws `hop_limit` when the work has been forwarded too often.
 */
export function nextHops(
  handling: Pick<InboxMessage, 'peer_id' | 'hops' | 'expects_reply'> | undefined,
): number {
  if (!handling?.peer_id || handling.expects_reply === false) return 0;
  const hops = (readHops(handling.hops) ?? 0) + 1;
  if (hops <= MOST_HOPS) return hops;
  throw new LigandError({
    code: 'hop_limit',
    message: `The task from ${handling.peer_id} has been forwarded ${MOST_HOPS} times, which is the hop limit, so it was not sent on.`,
    hint: 'Do the work yourself, or reply that it cannot be done. After that you can delegate other work.',
  });
}
