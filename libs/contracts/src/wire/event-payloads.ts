import * as z from 'zod';
import { fileReference } from './a2a.js';
import { activityType } from './activity.js';
import { delegationStatus } from './delegation.js';
import { openEnum, openObject } from './open.js';
import { opaqueJson } from './scalars.js';
import { taskStates } from './task.js';
import { transcriptLine } from './transcript.js';
import { budget } from './usage.js';
import { workspaceStatus } from './workspace.js';

const text = z.string();

const approvalDecided = openObject({
  approval_id: text,
  decision: openEnum(['approved', 'denied']),
  decided_by: text,
});
const agentRecord = openObject({ agent_id: text, model: text });
const scheduleRun = openObject({ schedule_id: text, schedule_name: text });

/** What each known event carries. */
export const eventPayloads = {
  WORKSPACE_PROVISIONING: openObject({
    name: text,
    tier: z.int(),
    runtime: text.optional(),
    parent_id: text.nullish(),
    x: z.number().optional(),
    y: z.number().optional(),
    source_bundle_id: text.optional(),
  }),
  WORKSPACE_AWAITING_AGENT: openObject({ name: text, external: z.boolean() }),
  WORKSPACE_ONLINE: openObject({
    url: text.optional(),
    agent_card: opaqueJson.optional(),
    name: text.optional(),
    external: z.boolean().optional(),
    recovered_from: workspaceStatus.optional(),
  }),
  WORKSPACE_OFFLINE: openObject({}),
  WORKSPACE_DEGRADED: openObject({
    sample_error: text,
    error_rate: z.number().optional(),
    runtime_state: text.optional(),
  }),
  WORKSPACE_PAUSED: openObject({ name: text }),
  WORKSPACE_HIBERNATED: openObject({ name: text, tier: z.int() }),
  WORKSPACE_PROVISION_FAILED: openObject({
    error: text,
    source: text.optional(),
    log_tail: text.optional(),
    timeout_secs: z.number().optional(),
    runtime: text.optional(),
    missing: z.array(text).nullish(),
  }),
  WORKSPACE_REMOVED: openObject({ cascade_deleted: z.int().optional(), parent_id: text.nullish() }),
  WORKSPACE_HEARTBEAT: openObject({ active_tasks: z.int(), uptime_seconds: z.int() }),
  WORKSPACE_EXPANDED: openObject({
    children: z.array(openObject({ id: text, name: text, role: text.nullable() })).nullable(),
  }),
  WORKSPACE_COLLAPSED: openObject({
    removed_children: z.array(text).nullable().describe('Their names.'),
  }),
  TASK_UPDATED: openObject({ current_task: text, active_tasks: z.int() }),
  AGENT_CARD_UPDATED: openObject({ agent_card: opaqueJson }),
  AGENT_MESSAGE: openObject({
    message: text,
    workspace_id: text,
    name: text,
    attachments: z.array(fileReference).nullish(),
  }),
  A2A_RESPONSE: openObject({ response_body: opaqueJson, method: text, duration_ms: z.int() }),
  ACTIVITY_LOGGED: openObject({
    activity_type: activityType,
    status: text,
    method: text.nullable(),
    summary: text.nullable(),
    source_id: text.nullable(),
    target_id: text.nullable(),
    duration_ms: z.int().nullable(),
    tool_trace: opaqueJson.optional(),
  }),
  DELEGATION_SENT: openObject({ delegation_id: text, target_id: text, task_preview: text }),
  DELEGATION_STATUS: openObject({ delegation_id: text, target_id: text, status: delegationStatus }),
  DELEGATION_COMPLETE: openObject({
    delegation_id: text,
    target_id: text.optional(),
    response_preview: text,
    via: openEnum(['queue_drain']).optional(),
  }),
  DELEGATION_FAILED: openObject({ delegation_id: text, target_id: text.optional(), error: text }),
  TASK_CHANGED: openObject({
    task_id: text,
    root_id: text,
    parent_id: text.nullable(),
    sender_id: text.nullable(),
    state: openEnum(taskStates),
    version: z.int(),
  }),
  LOOP_STOPPED: openObject({ target_id: text, messages: z.int() }),
  APPROVAL_REQUESTED: openObject({ approval_id: text, action: text, reason: text, task_id: text }),
  APPROVAL_ESCALATED: openObject({
    approval_id: text,
    from_workspace_id: text,
    action: text,
    reason: text,
  }),
  APPROVAL_APPROVED: approvalDecided,
  APPROVAL_DENIED: approvalDecided,
  USAGE_REPORTED: openObject({
    task_id: text.nullable(),
    input_tokens: z.int(),
    output_tokens: z.int(),
    cost_usd: z.number().nullable().describe('Null when no price is known.'),
    budget,
  }),
  BUDGET_EXCEEDED: budget,
  TRANSCRIPT_LINE: transcriptLine,
  AGENT_ASSIGNED: agentRecord,
  AGENT_REMOVED: agentRecord,
  AGENT_REPLACED: agentRecord.extend({ old_model: text }),
  AGENT_MOVED: agentRecord.extend({
    target_workspace_id: text.optional(),
    source_workspace_id: text.optional(),
  }),
  CRON_EXECUTED: scheduleRun.extend({ status: text }),
  CRON_SKIPPED: scheduleRun.extend({ reason: text }),
  CHANNEL_MESSAGE: openObject({
    channel_id: text,
    channel_type: text,
    direction: openEnum(['inbound', 'outbound']),
    username: text.optional(),
  }),
};

/** The name of a known event. */
export type EventName = keyof typeof eventPayloads;

/** What the event of this name carries. */
export type EventPayload<Name extends EventName> = z.output<(typeof eventPayloads)[Name]>;
