import { LigandError } from '@ligand/std/errors';
import { uuid } from '../../wire/scalars.js';
import type { ToolContext } from '../tool-context.js';
import { oneLine } from './foreign-text.js';

const MOST_NAMES_SHOWN = 20;

const comparable = (name: string): string => oneLine(name).normalize('NFKC').toLowerCase();

/** The id of the peer that a model named by its id, or by its name in any letter case. */
export async function findPeer(
  context: ToolContext,
  nameOrId: string,
  sourceId: string | undefined,
): Promise<string> {
  const id = uuid.safeParse(nameOrId).data;
  if (id) return id;
  const selves = sourceId ? [context.membership(sourceId)] : context.memberships;
  const lists = selves.map(async (self) => {
    const request = { params: { id: self.id }, signal: context.signal };
    const peers = await self.api.discovery.peers({ ...request, mend: (body) => body ?? [] });
    return peers.map(({ id, name }) => ({ id, name: oneLine(name), via: self.id }));
  });
  const peers = (await Promise.all(lists)).flat();
  const named = peers.filter(({ name }) => comparable(name) === comparable(nameOrId));
  const ids = [...new Set(named.map((peer) => peer.id))];
  const [first] = named;
  if (first && ids.length === 1) {
    context.peerSources.set(first.id, first.via);
    return first.id;
  }
  const quoted = JSON.stringify(nameOrId.slice(0, 100));
  if (first) {
    const message = `${ids.length} peers are called ${quoted}.`;
    throw new LigandError({
      code: 'peer_ambiguous',
      message,
      hint: `Use an ID: ${ids.join(', ')}.`,
    });
  }
  const names = peers.slice(0, MOST_NAMES_SHOWN).map(({ name }) => name);
  throw new LigandError({
    code: 'peer_not_found',
    message: `No parent, sibling or child of yours is called ${quoted}.`,
    hint:
      names.length > 0
        ? `Use a name or ID from list_peers: ${names.join(', ')}.`
        : 'You have no peers yet.',
  });
}
