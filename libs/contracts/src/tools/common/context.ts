import { LigandError } from '@ligand/std/errors';
import type { Inbox, Membership, ToolContext } from '../tool-context.js';

/** The workspace to act as: the one asked for, else the one that saw the peer, else the primary. */
export function actAs(context: ToolContext, sourceId?: string, peerId = ''): Membership {
  return context.membership(sourceId ?? context.peerSources.get(peerId));
}

export function requireInbox({ inbox }: ToolContext): Inbox {
  if (inbox) return inbox;
  throw new LigandError({
    code: 'inbox_disabled',
    message: 'The inbox is not enabled for this agent.',
    hint: 'Messages reach it another way, so there is nothing to wait for here.',
  });
}
