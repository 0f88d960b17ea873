import type { DeliveryMode, PlatformContract, RouteRequest } from '@ligand/contracts';
import { notFound, type HttpError } from '@ligand/server-kit';
import type { Generated, Selectable } from 'kysely';
import type { Db, JsonColumn } from '../../base/database/tables.js';

export type Heartbeat = RouteRequest<PlatformContract['registry']['heartbeat']>['body'];

export type Status =
  'provisioning' | 'awaiting_agent' | 'online' | 'degraded' | 'offline' | 'paused' | 'removed';

export interface WorkspaceTable {
  id: Generated<string>;
  parent_id: string | null;
  name: string;
  role: string | null;
  tier: number;
  runtime: string;
  model: Generated<string>;
  status: Status;
  /** Only an admin ends such a pause, and the agent can send nothing during it. */
  paused_by_admin: Generated<boolean>;
  url: Generated<string>;
  /** Null until someone chooses: see {@link deliveryModeOf}. */
  delivery_mode: DeliveryMode | null;
  /** The bearer on each push. Only the workspace's own agent is told it. */
  inbound_secret: Generated<string>;
  agent_card: JsonColumn;
  workspace_dir: string | null;
  workspace_access: Generated<string>;
  budget_limit: number | null;
  monthly_spend: Generated<number>;
  token_limit: number | null;
  monthly_tokens: Generated<number>;
  unpriced_tokens: Generated<number>;
  /** The millionths of a dollar that do not yet make a cent of `monthly_spend`. */
  spare_micros: Generated<number>;
  /** The UTC month that those counts are for, as `2026-05`. */
  spend_month: Generated<string>;
  max_concurrent_tasks: Generated<number>;
  active_tasks: Generated<number>;
  current_task: Generated<string>;
  last_error_rate: Generated<number>;
  last_sample_error: Generated<string>;
  uptime_seconds: Generated<number>;
  runtime_metadata: JsonColumn<Heartbeat['runtime_metadata'] | null>;
  x: Generated<number>;
  y: Generated<number>;
  collapsed: Generated<boolean>;
  /** Until when it may register without a token. Null once another agent may know its id, or it has had one. */
  enrol_until: string | null;
  last_heartbeat_at: string | null;
  last_outbound_at: string | null;
  created_at: Generated<string>;
  /** The order of creation, which the clock is too coarse to give. */
  position: Generated<number>;
  removed_at: string | null;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    workspaces: WorkspaceTable;
  }
}

export type WorkspaceRow = Selectable<WorkspaceTable>;

export function noSuchWorkspace(): HttpError {
  return notFound('There is no such workspace.', 'Check its id, and that it has not been removed.');
}

/** A workspace that exists and has not been removed, or a 404. */
export function liveWorkspace(db: Db, id: string): Promise<WorkspaceRow> {
  return db
    .selectFrom('workspaces')
    .selectAll()
    .where('id', '=', id)
    .where('status', '<>', 'removed')
    .executeTakeFirstOrThrow(noSuchWorkspace);
}

/** The mode that was chosen, or else the one that can work: push needs an address. */
export function deliveryModeOf(
  workspace: Pick<WorkspaceRow, 'delivery_mode' | 'url'>,
): DeliveryMode {
  return workspace.delivery_mode ?? (workspace.url ? 'push' : 'poll');
}
