import { ApiError } from '@ligand/client';
import {
  LigandError,
  platformContract,
  type PlatformContract,
  type RouteOutput,
} from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';
import { showJson } from '../hide-credentials.js';

const { discovery } = platformContract;

type Workspace = RouteOutput<PlatformContract['workspaces']['list']>[number];
type FromList = (self: Workspace, all: Workspace[]) => unknown;

/** Molecule discovers only for a workspace, by its own token. An admin can read as much from the list. */
function orFromList(tool: OperatorTool, answer: FromList): OperatorTool {
  return {
    ...tool,
    async run(context, args) {
      try {
        return await tool.run(context, args);
      } catch (error) {
        if (!(error instanceof ApiError) || ![400, 401].includes(error.status)) throw error;
      }
      const all = await context.api.workspaces.list({ signal: context.signal });
      const self = all.find(({ id }) => id === String(args.workspace_id).toLowerCase());
      if (self) return showJson(answer(self, all));
      throw new LigandError({
        code: 'not_found',
        message: 'There is no workspace with that id.',
        hint: 'Call list_workspaces to see the ids.',
      });
    },
  };
}

const discovered = ({ id, url, name, role, status, agent_card }: Workspace): object => ({
  id,
  url,
  name,
  role,
  status,
  agent_card,
});

const peersOf: FromList = (self, all) =>
  [
    ...all.filter(({ id, parent_id }) => parent_id === self.parent_id && id !== self.id),
    ...all.filter(({ parent_id }) => parent_id === self.id),
    ...all.filter(({ id }) => id === self.parent_id),
  ].map((peer) => {
    const { tier, parent_id, active_tasks } = peer;
    return { ...discovered(peer), tier, parent_id, active_tasks };
  });

export const discoveryTools: readonly OperatorTool[] = [
  orFromList(fromRoute('list_peers', discovery.peers), peersOf),
  orFromList(fromRoute('discover_workspace', discovery.discover), discovered),
  fromRoute('check_access', discovery.checkAccess, { take: ['caller_id', 'target_id'] }),
];
