import { z } from 'zod';
import { LigandError } from '../../errors.js';
import type { Peer } from '../../wire/workspace.js';
import { defineTool } from '../define-tool.js';
import { sourceWorkspaceId } from '../shared/arguments.js';
import { oneLine } from '../shared/foreign-text.js';
import { READS } from '../shared/hints.js';
import type { Membership } from '../tool-context.js';

interface Sighting {
  readonly self: Membership;
  readonly peers: Peer[];
  readonly failure?: LigandError;
}

export const listPeers = defineTool({
  name: 'list_peers',
  short:
    'List the agents you can reach, with ID, status and role. Call it first to choose whom to delegate to.',
  whenToUse:
    'Use it before you delegate: it is where peer IDs come from. You can reach only your parent, your siblings and your direct children. Choose by role, and prefer a peer that is online.',
  section: 'a2a',
  input: z.object({ source_workspace_id: sourceWorkspaceId }),
  hints: READS,
  async run(context, { source_workspace_id: sourceId }) {
    const selves = sourceId ? [context.membership(sourceId)] : context.memberships;
    const sightings = await Promise.all(selves.map((self) => lookAround(self, context.signal)));
    for (const { self, peers } of sightings) {
      for (const peer of peers) context.peerSources.set(peer.id, self.id);
    }

    const lines = sightings.flatMap(({ self, peers }) =>
      peers.map((peer) => describePeer(peer, selves.length > 1 ? `, via: ${id8(self)}` : '')),
    );
    const failure = sightings.find((sighting) => sighting.failure)?.failure;
    if (!failure) return lines.join('\n') || 'You have no peers yet: nobody else is in your team.';

    const reasons = sightings
      .flatMap(({ self, failure }) => (failure ? [`[${id8(self)}] ${failure.message}`] : []))
      .join('; ');
    if (lines.length > 0) return [...lines, `Some peers may be missing. ${reasons}`].join('\n');
    const { code, hint, retryable } = failure;
    throw new LigandError({ code, message: `No peers found. ${reasons}`, hint, retryable });
  },
});

async function lookAround(self: Membership, signal?: AbortSignal): Promise<Sighting> {
  try {
    return { self, peers: await self.api.discovery.peers({ params: { id: self.id }, signal }) };
  } catch (failure) {
    if (failure instanceof LigandError) return { self, peers: [], failure };
    throw failure;
  }
}

const id8 = ({ id }: Membership): string => id.slice(0, 8);

const describePeer = ({ name, id, status, role }: Peer, via: string): string =>
  `- ${oneLine(name)} (ID: ${id}, status: ${status}, role: ${oneLine(role ?? '')}${via})`;
