import { channelHandlers } from '../automation/channels/handlers.js';
import { chatWebhookHandlers } from '../automation/channels/inbound/webhook.js';
import { scheduleHandlers } from '../automation/schedules/handlers.js';
import { keepFiringSchedules } from '../automation/schedules/scheduler.js';
import { keyValueHandlers } from '../memory/key-values/handlers.js';
import { keepSweepingKeyValues } from '../memory/key-values/sweep.js';
import { memoryAdminHandlers, memoryHandlers } from '../memory/memories/handlers.js';
import { keepScanningMemories } from '../memory/memories/scan.js';
import { namespaceHandlers } from '../memory/namespaces/handlers.js';
import { sessionSearchHandlers } from '../memory/session-search/handlers.js';
import { activityHandlers } from '../messaging/activity/handlers.js';
import { keepPruning } from '../messaging/activity/prune.js';
import { approvalHandlers } from '../messaging/approvals/handlers.js';
import { keepExpiringApprovals } from '../messaging/approvals/decide.js';
import { keepExpiringFiles } from '../messaging/chat-files/expire.js';
import { chatFileHandlers } from '../messaging/chat-files/handlers.js';
import { chatHistoryHandlers } from '../messaging/chat-history/handlers.js';
import { checkpointHandlers } from '../messaging/checkpoints/handlers.js';
import { delegationHandlers } from '../messaging/delegations/handlers.js';
import { a2aHandlers } from '../messaging/delivery/handlers.js';
import { announceRestarts } from '../messaging/notices/restart-context.js';
import { keepExpiringTasks } from '../messaging/tasks/expire.js';
import { taskHandlers } from '../messaging/tasks/handlers.js';
import { auditHandlers } from '../observe/audit/handlers.js';
import { eventHandlers, keepEvents } from '../observe/event-log/handlers.js';
import { healthHandlers } from '../observe/health/handlers.js';
import { streamHandlers } from '../observe/streams/handlers.js';
import { traceHandlers } from '../observe/traces/handlers.js';
import { transcriptHandlers } from '../observe/transcript/handlers.js';
import { configHandlers } from '../setup/config/handlers.js';
import { fileHandlers } from '../setup/files/handlers.js';
import { pluginHandlers } from '../setup/plugins/handlers.js';
import { templateHandlers } from '../setup/templates/handlers.js';
import type { HubHandlers } from '../team/access/handlers-of.js';
import { budgetHandlers, keepAccounts } from '../team/budget/handlers.js';
import { protectionHandlers } from '../team/access/handlers.js';
import { canvasHandlers } from '../team/canvas/handlers.js';
import { discoveryHandlers } from '../team/discovery/handlers.js';
import { lifecycleHandlers } from '../team/lifecycle/handlers.js';
import { watchLiveness } from '../team/lifecycle/liveness.js';
import { registryHandlers } from '../team/registry/handlers.js';
import { globalSecretHandlers, secretHandlers } from '../team/secrets/handlers.js';
import { teamHandlers } from '../team/teams/handlers.js';
import { tokenHandlers } from '../team/tokens/handlers.js';
import { workspaceHandlers } from '../team/workspaces/handlers.js';
import { bundleHandlers } from '../transfer/bundles/handlers.js';
import { orgHandlers } from '../transfer/org/handlers.js';
import { standardA2aHandlers } from './a2a/handlers.js';
import { consoleHandlers } from './console/handlers.js';
import type { HubServices } from './deps.js';
import { mcpHandlers } from './mcp/handlers.js';
import { terminalHandlers } from './terminal/handlers.js';

/** Starts the background work of every resource, and gives their handlers. */
export function startResources(hub: HubServices): HubHandlers {
  watchLiveness(hub);
  keepEvents(hub);
  keepPruning(hub);
  keepExpiringTasks(hub);
  keepFiringSchedules(hub);
  keepExpiringApprovals(hub);
  keepAccounts(hub);
  announceRestarts(hub);
  keepScanningMemories(hub);
  keepExpiringFiles(hub);
  keepSweepingKeyValues(hub);
  const handlers: HubHandlers = {
    health: healthHandlers(hub),
    events: eventHandlers(hub),
    streams: streamHandlers(hub),
    traces: { ...traceHandlers(hub), ...transcriptHandlers(hub) },
    canvas: canvasHandlers(hub),
    workspaces: workspaceHandlers(hub),
    lifecycle: lifecycleHandlers(hub),
    registry: registryHandlers(hub),
    discovery: discoveryHandlers(hub),
    console: consoleHandlers(hub),
    terminal: terminalHandlers(hub),
    tokens: tokenHandlers(hub),
    protections: protectionHandlers(hub),
    secrets: secretHandlers(hub),
    globalSecrets: globalSecretHandlers(hub),
    budget: budgetHandlers(hub),
    approvals: approvalHandlers(hub),
    checkpoints: checkpointHandlers(hub),
    sessionSearch: sessionSearchHandlers(hub),
    org: orgHandlers(hub),
    bundles: bundleHandlers(hub),
    a2a: a2aHandlers(hub),
    standardA2a: standardA2aHandlers(hub),
    activity: activityHandlers(hub),
    keyValues: keyValueHandlers(hub),
    audit: auditHandlers(hub),
    schedules: scheduleHandlers(hub),
    channels: channelHandlers(hub),
    webhooks: chatWebhookHandlers(hub),
    chatFiles: chatFileHandlers(hub),
    chatHistory: chatHistoryHandlers(hub),
    files: fileHandlers(hub),
    config: configHandlers(hub),
    templates: templateHandlers(hub),
    plugins: pluginHandlers(hub),
    teams: teamHandlers(hub),
    delegations: delegationHandlers(hub),
    tasks: taskHandlers(hub),
    memories: memoryHandlers(hub),
    namespaces: namespaceHandlers(hub),
    admin: memoryAdminHandlers(hub),
  };
  return { ...handlers, mcp: mcpHandlers(hub, handlers) };
}
