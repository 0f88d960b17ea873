import { LigandError } from '@ligand/std/errors';
import { actAs } from '../common/context.js';
import type { Membership, ToolContext } from '../tool-context.js';

/** The workspace that hands a task to this peer. It is never the peer itself. */
export function delegator(context: ToolContext, peerId: string, sourceId?: string): Membership {
  const self = actAs(context, sourceId, peerId);
  if (self.id !== peerId) return self;
  throw new LigandError({
    code: 'self_delegation',
    message: 'That ID is your own, and you cannot delegate to yourself.',
    hint: 'Do the work, or choose a peer from list_peers.',
  });
}
