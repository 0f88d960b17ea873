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
import { orgTokenRoutes } from './routes/org-tokens.js';
import { orgRoutes } from './routes/org.js';
import { pluginRoutes } from './routes/plugins.js';
import { registryRoutes } from './routes/registry.js';
import { scheduleRoutes } from './routes/schedules.js';
import { secretRoutes } from './routes/secrets.js';
import { sessionSearchRoutes } from './routes/session-search.js';
import { streamRoutes } from './routes/streams.js';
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
  health: typeof healthRoutes;
  workspaces: typeof workspaceRoutes;
  lifecycle: typeof lifecycleRoutes;
  registry: typeof registryRoutes;
  discovery: typeof discoveryRoutes;
  tokens: typeof tokenRoutes;
  a2a: typeof a2aRoutes;
  delegations: typeof delegationRoutes;
  activity: typeof activityRoutes;
  chatFiles: typeof chatFileRoutes;
  files: typeof fileRoutes;
  secrets: typeof secretRoutes;
  globalSecrets: typeof globalSecretRoutes;
  keyValues: typeof keyValueRoutes;
  mcp: typeof mcpRoutes;
  streams: typeof streamRoutes;
  events: typeof eventRoutes;
  terminal: typeof terminalRoutes;
  memories: typeof memoryRoutes;
  orgTokens: typeof orgTokenRoutes;
  sessionSearch: typeof sessionSearchRoutes;
  config: typeof configRoutes;
  schedules: typeof scheduleRoutes;
  approvals: typeof approvalRoutes;
  checkpoints: typeof checkpointRoutes;
  audit: typeof auditRoutes;
  channels: typeof channelRoutes;
  webhooks: typeof webhookRoutes;
  plugins: typeof pluginRoutes;
  org: typeof orgRoutes;
  templates: typeof templateRoutes;
  bundles: typeof bundleRoutes;
  teams: typeof teamRoutes;
  agents: typeof agentRoutes;
  budget: typeof budgetRoutes;
  instructions: typeof instructionRoutes;
  traces: typeof traceRoutes;
  canvas: typeof canvasRoutes;
  console: typeof consoleRoutes;
  artifacts: typeof artifactRoutes;
  admin: typeof adminRoutes;
}>;

/** The Molecule platform API as a ts-rest router: resources, each with its routes. */
export const platformContract: PlatformContract = {
  health: healthRoutes,
  workspaces: workspaceRoutes,
  lifecycle: lifecycleRoutes,
  registry: registryRoutes,
  discovery: discoveryRoutes,
  tokens: tokenRoutes,
  a2a: a2aRoutes,
  delegations: delegationRoutes,
  activity: activityRoutes,
  chatFiles: chatFileRoutes,
  files: fileRoutes,
  secrets: secretRoutes,
  globalSecrets: globalSecretRoutes,
  keyValues: keyValueRoutes,
  mcp: mcpRoutes,
  streams: streamRoutes,
  events: eventRoutes,
  terminal: terminalRoutes,
  memories: memoryRoutes,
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

/** The platform API as functions. `createClient` returns one. */
export type PlatformApi = Api<PlatformContract>;
