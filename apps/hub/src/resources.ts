import type { PlatformContract } from '@ligand/contracts';
import { a2aHandlers } from './a2a/handlers.js';
import { activityHandlers } from './activity/handlers.js';
import { keepPruning } from './activity/prune.js';
import { auditHandlers } from './audit/handlers.js';
import { canvasHandlers } from './canvas/handlers.js';
import { approvalHandlers } from './approvals/handlers.js';
import { keepExpiringApprovals } from './approvals/store.js';
import { budgetHandlers } from './budget/handlers.js';
import { channelHandlers } from './channels/handlers.js';
import { chatWebhookHandlers } from './channels/webhook.js';
import { bundleHandlers } from './bundles/handlers.js';
import { keepExpiringFiles } from './chat-files/expire.js';
import { chatFileHandlers } from './chat-files/handlers.js';
import { configHandlers } from './config/handlers.js';
import { checkpointHandlers } from './checkpoints/handlers.js';
import { consoleHandlers } from './console/handlers.js';
import { delegationHandlers } from './delegations/handlers.js';
import { discoveryHandlers } from './discovery/handlers.js';
import { eventHandlers, keepEvents } from './events/handlers.js';
import { fileHandlers } from './files/handlers.js';
import { healthHandlers } from './health/handlers.js';
import type { HandlersOf, HubContext } from './hub-context.js';
import { keyValueHandlers } from './key-values/handlers.js';
import { keepSweepingKeyValues } from './key-values/sweep.js';
import { lifecycleHandlers } from './lifecycle/handlers.js';
import { watchLiveness } from './lifecycle/liveness.js';
import { memoryAdminHandlers, memoryHandlers } from './memories/handlers.js';
import { keepScanningMemories } from './memories/scan.js';
import { mcpHandlers } from './mcp/handlers.js';
import { pluginHandlers } from './plugins/handlers.js';
import { orgHandlers } from './org/handlers.js';
import { registryHandlers } from './registry/handlers.js';
import { scheduleHandlers } from './schedules/handlers.js';
import { keepFiringSchedules } from './schedules/scheduler.js';
import { streamHandlers } from './streams/handlers.js';
import { teamHandlers } from './teams/handlers.js';
import { templateHandlers } from './templates/handlers.js';
import { globalSecretHandlers, secretHandlers } from './secrets/handlers.js';
import { sessionSearchHandlers } from './session-search/handlers.js';
import { tokenHandlers } from './tokens/handlers.js';
import { traceHandlers } from './traces/handlers.js';
import { workspaceHandlers } from './workspaces/handlers.js';

export type HubHandlers = { readonly [Group in keyof PlatformContract]?: HandlersOf<Group> };

/** Starts the background work of every resource, and gives their handlers. */
export function startResources(hub: HubContext): HubHandlers {
  watchLiveness(hub);
  keepEvents(hub);
  keepPruning(hub);
  keepFiringSchedules(hub);
  keepExpiringApprovals(hub);
  keepScanningMemories(hub);
  keepExpiringFiles(hub);
  keepSweepingKeyValues(hub);
  const handlers: HubHandlers = {
    health: healthHandlers(hub),
    events: eventHandlers(hub),
    streams: streamHandlers(hub),
    traces: traceHandlers(hub),
    canvas: canvasHandlers(hub),
    workspaces: workspaceHandlers(hub),
    lifecycle: lifecycleHandlers(hub),
    registry: registryHandlers(hub),
    discovery: discoveryHandlers(hub),
    console: consoleHandlers(hub),
    tokens: tokenHandlers(hub),
    secrets: secretHandlers(hub),
    globalSecrets: globalSecretHandlers(hub),
    budget: budgetHandlers(hub),
    approvals: approvalHandlers(hub),
    checkpoints: checkpointHandlers(hub),
    sessionSearch: sessionSearchHandlers(hub),
    org: orgHandlers(hub),
    bundles: bundleHandlers(hub),
    a2a: a2aHandlers(hub),
    activity: activityHandlers(hub),
    keyValues: keyValueHandlers(hub),
    audit: auditHandlers(hub),
    schedules: scheduleHandlers(hub),
    channels: channelHandlers(hub),
    webhooks: chatWebhookHandlers(hub),
    chatFiles: chatFileHandlers(hub),
    files: fileHandlers(hub),
    config: configHandlers(hub),
    templates: templateHandlers(hub),
    plugins: pluginHandlers(hub),
    teams: teamHandlers(hub),
    delegations: delegationHandlers(hub),
    memories: memoryHandlers(hub),
    admin: memoryAdminHandlers(hub),
  };
  return { ...handlers, mcp: mcpHandlers(hub, handlers) };
}
