import { platformContract } from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { approvals } = platformContract;

export const approvalTools: readonly OperatorTool[] = [
  fromRoute('list_pending_approvals', approvals.pending),
  fromRoute('get_workspace_approvals', approvals.list),
  fromRoute('create_approval', approvals.create, { take: ['action', 'reason'] }),
  fromRoute('decide_approval', approvals.decide, {
    take: ['decision'],
    fill: { decided_by: () => 'mcp-client' },
  }),
];
