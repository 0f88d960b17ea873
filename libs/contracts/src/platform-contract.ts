import type { Api } from './route/inference.js';
import { a2aRoutes } from './routes/a2a.js';
import { activityRoutes } from './routes/activity.js';
import { chatFileRoutes } from './routes/chat-files.js';
import { delegationRoutes } from './routes/delegations.js';
import { discoveryRoutes } from './routes/discovery.js';
import { eventRoutes } from './routes/events.js';
import { fileRoutes } from './routes/files.js';
import { globalSecretRoutes } from './routes/global-secrets.js';
import { healthRoutes } from './routes/health.js';
import { keyValueRoutes } from './routes/key-values.js';
import { lifecycleRoutes } from './routes/lifecycle.js';
import { mcpRoutes } from './routes/mcp.js';
import { memoryRoutes } from './routes/memories.js';
import { registryRoutes } from './routes/registry.js';
import { secretRoutes } from './routes/secrets.js';
import { streamRoutes } from './routes/streams.js';
import { terminalRoutes } from './routes/terminal.js';
import { tokenRoutes } from './routes/tokens.js';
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
};

/** The platform API as functions. `createClient` returns one. */
export type PlatformApi = Api<PlatformContract>;
