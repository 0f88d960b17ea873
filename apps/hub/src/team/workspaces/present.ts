import type { ListedWorkspace, Peer, Workspace } from '@ligand/contracts';
import { deliveryModeOf, type WorkspaceRow } from './store.js';

/** All that a neighbour is shown. */
export const PEER_COLUMNS = [
  'id',
  'name',
  'role',
  'tier',
  'status',
  'url',
  'parent_id',
  'active_tasks',
  'agent_card',
] as const satisfies (keyof Peer)[];

const COMMON_COLUMNS = [
  ...PEER_COLUMNS,
  'runtime',
  'max_concurrent_tasks',
  'last_error_rate',
  'uptime_seconds',
  'x',
  'y',
  'collapsed',
  'last_heartbeat_at',
] as const;

const LISTED_COLUMNS = [
  ...COMMON_COLUMNS,
  'current_task',
  'last_sample_error',
  'workspace_dir',
  'budget_limit',
  'monthly_spend',
  'token_limit',
  'monthly_tokens',
  'unpriced_tokens',
] as const;

function pick<Key extends keyof WorkspaceRow>(
  row: WorkspaceRow,
  keys: readonly Key[],
): Pick<WorkspaceRow, Key> {
  return Object.fromEntries(keys.map((key) => [key, row[key]])) as Pick<WorkspaceRow, Key>;
}

export function asWorkspace(row: WorkspaceRow): Workspace {
  return {
    ...pick(row, [...COMMON_COLUMNS, 'last_outbound_at']),
    delivery_mode: deliveryModeOf(row),
  };
}

export function asListedWorkspace(row: WorkspaceRow): ListedWorkspace {
  return { ...pick(row, LISTED_COLUMNS), delivery_mode: deliveryModeOf(row) };
}
