import { LigandError } from '@ligand/std/errors';
import * as z from 'zod';
import type { Peer } from '../../wire/workspace.js';
import { sourceWorkspaceId } from '../common/arguments.js';
import { oneLine } from '../common/foreign-text.js';
import { READS } from '../common/hints.js';
import { defineTool } from '../define-tool.js';
import type { Membership } from '../tool-context.js';

const ALONE = 'You have no peers yet: nobody else is in your team.';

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
    'Use it before you delegate: the tools take a name or an ID from it. You can reach only your parent, your siblings and your direct children. Choose by role, and prefer a peer that is online.',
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
    const data = sightings.flatMap(({ peers }) => peers);
    const failure = sightings.find((sighting) => sighting.failure)?.failure;
    if (!failure && data.length === 0) return { text: ALONE, data, note: ALONE };
    if (!failure) return { text: lines.join('\n'), data };

    const reasons = sightings
      .flatMap(({ self, failure }) => (failure ? [`[${id8(self)}] ${failure.message}`] : []))
      .join('; ');
    const note = `Some peers may be missing. ${reasons}`;
    if (data.length > 0) return { text: [...lines, note].join('\n'), data, note };
    const { code, hint, retryable } = failure;
    throw new LigandError({ code, message: `No peers found. ${reasons}`, hint, retryable });
  },
  bridge: {
    show: (peers) =>
      peers.length === 0
        ? 'No peers found.'
        : peers.map(({ id, name, role, status, tier }) => ({
            id,
            name,
            role: role ?? '',
            status,
            tier,
          })),
  },
  cli: {
    command: 'peers',
    show: (peers) => peers.map(peerLine).join('\n'),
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

/** Scripts cut this line by position, so its columns are fixed and it has no heading. */
const peerLine = ({ id, name, status, role }: Peer): string =>
  [id, oneLine(name).padEnd(30), status.padEnd(10), oneLine(role ?? '')].join('  ');
