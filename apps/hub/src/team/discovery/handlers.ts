import type { Peer } from '@ligand/contracts';
import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../access/handlers-of.js';
import { deliveryModeOf, liveWorkspace } from '../workspaces/store.js';
import { canCommunicate } from '../workspaces/tree.js';
import { peersOf } from './peers.js';

export function discoveryHandlers({ db }: Base<'db'>): HandlersOf<'discovery'> {
  return {
    async discover({ params }) {
      const workspace = await liveWorkspace(db, params.id);
      const { id, name, role, status, agent_card } = workspace;
      const url = deliveryModeOf(workspace) === 'push' ? workspace.url : '';
      return { status: 200, body: { id, url, name, role, status, agent_card } };
    },

    async peers({ params, query, caller }) {
      const wanted = query.q?.toLowerCase() ?? '';
      const matches = ({ name, role }: Peer): boolean =>
        [name, role].some((text) => text?.toLowerCase().includes(wanted));
      const peers = await peersOf(db, params.id, caller.kind !== 'admin');
      return { status: 200, body: peers.filter(matches) };
    },

    async checkAccess({ body }) {
      return {
        status: 200,
        body: { allowed: await canCommunicate(db, body.caller_id, body.target_id) },
      };
    },
  };
}
