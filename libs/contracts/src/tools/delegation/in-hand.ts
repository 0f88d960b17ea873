import { nextHops } from '../../safety/hops.js';
import { bestEffort } from '../common/failures.js';
import type { Inbox, InboxMessage, Membership, ToolContext } from '../tool-context.js';

// A model does not say which message a task comes from, so that is inferred.

/** A model may pop a message before it forwards it, so the inbox alone does not tell. */
const lastTaken = new WeakMap<Inbox, InboxMessage | undefined>();

/** Notes the message that the agent now works on, or that there is none. */
export function takeInHand({ inbox }: ToolContext, message: InboxMessage | undefined): void {
  if (inbox) lastTaken.set(inbox, message);
}

/** The hop count of a task that is sent now. Throws `hop_limit` past the limit. */
export async function hopsInHand(context: ToolContext, self: Membership): Promise<number> {
  const { inbox } = context;
  if (!inbox) return 0;
  const isRequest = (message: InboxMessage): boolean =>
    message.expects_reply !== false && (message.arrival_workspace_id ?? self.id) === self.id;
  const taken = lastTaken.get(inbox);
  const inHand =
    taken && isRequest(taken)
      ? taken
      : (await bestEffort(inbox.peek(Number.MAX_SAFE_INTEGER)))?.findLast(isRequest);
  try {
    return nextHops(inHand);
  } catch (error) {
    // From here on the message counts only while it is in the inbox.
    takeInHand(context, undefined);
    throw error;
  }
}
