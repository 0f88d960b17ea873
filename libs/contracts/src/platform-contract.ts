import { lazyRecord } from '@ligand/std/lazy';
import type { Api } from './route/inference.js';
import { a2aRoutes } from './routes/a2a.js';
import { activityRoutes } from './routes/activity.js';
import { adminRoutes } from './routes/admin.js';
import { agentRoutes } from './routes/agents.js';
import { approvalRoutes } from './routes/approvals.js';
import { artifactRoutes } from './routes/artifacts.js';
import { auditRoutes } from './routes/audit.js';
import { budgetRoutes } from './routes/budget.js';
import { bundleRoutes } from './routes/bundles.js';
import { canvasRoutes } from './routes/canvas.js';
import { channelRoutes } from './routes/channels.js';
import { chatFileRoutes } from './routes/chat-files.js';
import { chatHistoryRoutes } from './routes/chat-history.js';
import { checkpointRoutes } from './routes/checkpoints.js';
import { configRoutes } from './routes/config.js';
import { consoleRoutes } from './routes/console.js';
import { delegationRoutes } from './routes/delegations.js';
import { discoveryRoutes } from './routes/discovery.js';
import { eventRoutes } from './routes/events.js';
import { fileRoutes } from './routes/files.js';
import { globalSecretRoutes } from './routes/global-secrets.js';
import { healthRoutes } from './routes/health.js';
import { instructionRoutes } from './routes/instructions.js';
import { keyValueRoutes } from './routes/key-values.js';
import { lifecycleRoutes } from './routes/lifecycle.js';
import { mcpRoutes } from './routes/mcp.js';
import { memoryRoutes } from './routes/memories.js';
import { namespaceRoutes } from './routes/namespaces.js';
import { orgTokenRoutes } from './routes/org-tokens.js';
import { orgRoutes } from './routes/org.js';
import { pluginRoutes } from './routes/plugins.js';
import { protectionRoutes } from './routes/protections.js';
import { registryRoutes } from './routes/registry.js';
import { scheduleRoutes } from './routes/schedules.js';
import { secretRoutes } from './routes/secrets.js';
import { sessionSearchRoutes } from './routes/session-search.js';
import { standardA2aRoutes } from './routes/standard-a2a.js';
import { streamRoutes } from './routes/streams.js';
import { taskRoutes } from './routes/tasks.js';
import { teamRoutes } from './routes/teams.js';
import { templateRoutes } from './routes/templates.js';
import { terminalRoutes } from './routes/terminal.js';
import { tokenRoutes } from './routes/tokens.js';
import { traceRoutes } from './routes/traces.js';
import { webhookRoutes } from './routes/webhooks.js';
import { workspaceRoutes } from './routes/workspaces.js';

// Spelled out, because an inferred type would repeat every schema in the declarations.
/** The type of {@link platformContract}. */
export type PlatformContract = Readonly<{
  health: ReturnType<typeof healthRoutes>;
  workspaces: ReturnType<typeof workspaceRoutes>;
  lifecycle: ReturnType<typeof lifecycleRoutes>;
  registry: ReturnType<typeof registryRoutes>;
  discovery: ReturnType<typeof discoveryRoutes>;
  tokens: ReturnType<typeof tokenRoutes>;
  protections: ReturnType<typeof protectionRoutes>;
  a2a: ReturnType<typeof a2aRoutes>;
  standardA2a: ReturnType<typeof standardA2aRoutes>;
  delegations: ReturnType<typeof delegationRoutes>;
  tasks: ReturnType<typeof taskRoutes>;
  activity: ReturnType<typeof activityRoutes>;
  chatFiles: ReturnType<typeof chatFileRoutes>;
  chatHistory: ReturnType<typeof chatHistoryRoutes>;
  files: ReturnType<typeof fileRoutes>;
  secrets: ReturnType<typeof secretRoutes>;
  globalSecrets: ReturnType<typeof globalSecretRoutes>;
  keyValues: ReturnType<typeof keyValueRoutes>;
  mcp: ReturnType<typeof mcpRoutes>;
  streams: ReturnType<typeof streamRoutes>;
  events: ReturnType<typeof eventRoutes>;
  terminal: ReturnType<typeof terminalRoutes>;
  memories: ReturnType<typeof memoryRoutes>;
  namespaces: ReturnType<typeof namespaceRoutes>;
  orgTokens: ReturnType<typeof orgTokenRoutes>;
  sessionSearch: ReturnType<typeof sessionSearchRoutes>;
  config: ReturnType<typeof configRoutes>;
  schedules: ReturnType<typeof scheduleRoutes>;
  approvals: ReturnType<typeof approvalRoutes>;
  checkpoints: ReturnType<typeof checkpointRoutes>;
  audit: ReturnType<typeof auditRoutes>;
  channels: ReturnType<typeof channelRoutes>;
  webhooks: ReturnType<typeof webhookRoutes>;
  plugins: ReturnType<typeof pluginRoutes>;
  org: ReturnType<typeof orgRoutes>;
  templates: ReturnType<typeof templateRoutes>;
  bundles: ReturnType<typeof bundleRoutes>;
  teams: ReturnType<typeof teamRoutes>;
  agents: ReturnType<typeof agentRoutes>;
  budget: ReturnType<typeof budgetRoutes>;
  instructions: ReturnType<typeof instructionRoutes>;
  traces: ReturnType<typeof traceRoutes>;
  canvas: ReturnType<typeof canvasRoutes>;
  console: ReturnType<typeof consoleRoutes>;
  artifacts: ReturnType<typeof artifactRoutes>;
  admin: ReturnType<typeof adminRoutes>;
}>;

const groups: { [Name in keyof PlatformContract]: () => PlatformContract[Name] } = {
  health: healthRoutes,
  workspaces: workspaceRoutes,
  lifecycle: lifecycleRoutes,
  registry: registryRoutes,
  discovery: discoveryRoutes,
  tokens: tokenRoutes,
  protections: protectionRoutes,
  a2a: a2aRoutes,
  standardA2a: standardA2aRoutes,
  delegations: delegationRoutes,
  tasks: taskRoutes,
  activity: activityRoutes,
  chatFiles: chatFileRoutes,
  chatHistory: chatHistoryRoutes,
  files: fileRoutes,
  secrets: secretRoutes,
  globalSecrets: globalSecretRoutes,
  keyValues: keyValueRoutes,
  mcp: mcpRoutes,
  streams: streamRoutes,
  events: eventRoutes,
  terminal: terminalRoutes,
  memories: memoryRoutes,
  namespaces: namespaceRoutes,
  orgTokens: orgTokenRoutes,
  sessionSearch: sessionSearchRoutes,
  config: configRoutes,
  schedules: scheduleRoutes,
  approvals: approvalRoutes,
  checkpoints: checkpointRoutes,
  audit: auditRoutes,
  channels: channelRoutes,
  webhooks: webhookRoutes,
  plugins: pluginRoutes,
  org: orgRoutes,
  templates: templateRoutes,
  bundles: bundleRoutes,
  teams: teamRoutes,
  agents: agentRoutes,
  budget: budgetRoutes,
  instructions: instructionRoutes,
  traces: traceRoutes,
  canvas: canvasRoutes,
  console: consoleRoutes,
  artifacts: artifactRoutes,
  admin: adminRoutes,
};

/** The Molecule platform API as a ts-rest router: resources, each with its routes. */
export const platformContract = lazyRecord(Object.keys(groups), (name) =>
  groups[name as keyof PlatformContract](),
) as PlatformContract;

/** The platform API as functions. `createClient` returns one. */
export type PlatformApi = Api<PlatformContract>;
