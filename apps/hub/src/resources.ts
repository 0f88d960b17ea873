import type { PlatformContract } from '@ligand/contracts';
import { discoveryHandlers } from './discovery/handlers.js';
import { healthHandlers } from './health/handlers.js';
import type { HandlersOf, HubContext } from './hub-context.js';
import { lifecycleHandlers } from './lifecycle/handlers.js';
import { watchLiveness } from './lifecycle/liveness.js';
import { memoryHandlers } from './memories/handlers.js';
import { registryHandlers } from './registry/handlers.js';
import { tokenHandlers } from './tokens/handlers.js';
import { workspaceHandlers } from './workspaces/handlers.js';

export type HubHandlers = { readonly [Group in keyof PlatformContract]?: HandlersOf<Group> };

/** Starts the background work of every resource, and gives their handlers. */
export async function startResources(hub: HubContext): Promise<HubHandlers> {
  watchLiveness(hub);
  return {
    health: healthHandlers(),
    workspaces: workspaceHandlers(hub),
    lifecycle: lifecycleHandlers(hub),
    registry: registryHandlers(hub),
    discovery: discoveryHandlers(hub),
    tokens: tokenHandlers(hub),
    memories: memoryHandlers(hub),
  };
}
