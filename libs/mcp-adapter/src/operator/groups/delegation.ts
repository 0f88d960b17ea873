import { platformContract } from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { delegations } = platformContract;

export const delegationTools: readonly OperatorTool[] = [
  fromRoute('async_delegate', delegations.create, {
    short: `${delegations.create.summary}. workspace_id is the sender.`,
    take: ['target_id', 'task'],
  }),
  fromRoute('check_delegations', delegations.list),
  fromRoute('record_delegation', delegations.record, {
    take: ['target_id', 'task', 'delegation_id'],
  }),
  fromRoute('update_delegation_status', delegations.update, {
    take: ['status', 'error', 'response_preview'],
  }),
];
