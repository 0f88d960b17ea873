import type { Peer } from '@ligand/contracts';
import type { Db } from '../database/tables.js';
import type { HandlersOf, HubContext } from '../hub-context.js';
import { PEER_COLUMNS } from '../workspaces/present.js';
import { deliveryModeOf, liveWorkspace } from '../workspaces/store.js';
import { canCommunicate } from '../workspaces/tree.js';

export function discoveryHandlers({ db }: HubContext): HandlersOf<'discovery'> {
  return {
    async discover({ params }) {
      const workspace = await liveWorkspace(db, params.id);
      const { id, name, role, status, agent_card } = workspace;
      const url = deliveryModeOf(workspace) === 'push' ? workspace.url : '';
      return { status: 200, body: { id, url, name, role, status, agent_card } };
    },

    async peers({ params, query }) {
      const wanted = query.q?.toLowerCase() ?? '';
      const matches = ({ name, role }: Peer): boolean =>
        [name, role].some((text) => text?.toLowerCase().includes(wanted));
      return { status: 200, body: (await peersOf(db, params.id)).filter(matches) };
    },

    async checkAccess({ body }) {
      return {
        status: 200,
        body: { allowed: await canCommunicate(db, body.caller_id, body.target_id) },
      };
    },
  };
}

/** Siblings, then children, then the parent. */
async function peersOf(db: Db, id: string): Promise<Peer[]> {
  const { parent_id: parentId } = await liveWorkspace(db, id);
  const peers = await db
    .selectFrom('workspaces')
    .select(PEER_COLUMNS)
    .where((eb) =>
      eb.or([
        eb('parent_id', '=', id),
        ...(parentId
          ? [eb('parent_id', '=', parentId), eb('id', '=', parentId)]
          : [eb('parent_id', 'is', null)]),
      ]),
    )
    .where('id', '<>', id)
    .where('status', '<>', 'removed')
    .orderBy('position')
    .execute();
  const rank = (peer: Peer): number => (peer.id === parentId ? 2 : peer.parent_id === id ? 1 : 0);
  return peers.sort((a, b) => rank(a) - rank(b));
}
