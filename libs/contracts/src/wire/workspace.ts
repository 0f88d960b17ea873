import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { opaqueJson, timestamp } from './scalars.js';
import { tokenBudgetFields } from './usage.js';

export const workspaceStatus = openEnum([
  'provisioning',
  'awaiting_agent',
  'online',
  'degraded',
  'offline',
  'paused',
  'hibernating',
  'hibernated',
  'failed',
  'removed',
]);

/** `push`: the platform calls the agent's URL. `poll`: the agent reads its activity log. */
export const deliveryMode = z.enum(['push', 'poll']);

/** What a workspace may know about a neighbour. */
export const peer = openObject({
  id: z.string(),
  name: z.string(),
  role: z.string().nullable(),
  tier: z.int(),
  status: workspaceStatus,
  url: z.string().describe('Empty when the workspace has no address.'),
  parent_id: z.string().nullable(),
  active_tasks: z.int(),
  agent_card: opaqueJson.describe('As the agent registered it, or null.'),
}).meta({ id: 'Peer' });

const workspaceBase = peer.extend({
  runtime: z.string(),
  max_concurrent_tasks: z.int(),
  last_error_rate: z.number(),
  uptime_seconds: z.int(),
  x: z.number(),
  y: z.number(),
  collapsed: z.boolean(),
  provision_timeout_ms: z.int().optional(),
  delivery_mode: openEnum(deliveryMode.options).optional(),
  last_heartbeat_at: timestamp.nullable().optional().describe('Hub only.'),
});

/** A workspace read on its own. */
export const workspace = workspaceBase
  .extend({ last_outbound_at: timestamp.nullable().describe('When it last sent a message.') })
  .meta({ id: 'Workspace' });

/** A workspace in the admin's list. */
export const listedWorkspace = workspaceBase
  .extend({
    current_task: z.string(),
    last_sample_error: z.string(),
    workspace_dir: z.string().nullable(),
    budget_limit: z.int().nullable().describe('In US cents.'),
    monthly_spend: z.int().describe('In US cents.'),
    ...tokenBudgetFields,
  })
  .meta({ id: 'ListedWorkspace' });

export type WorkspaceStatus = z.output<typeof workspaceStatus>;
export type DeliveryMode = z.output<typeof deliveryMode>;
export type Peer = z.output<typeof peer>;
export type Workspace = z.output<typeof workspace>;
export type ListedWorkspace = z.output<typeof listedWorkspace>;
