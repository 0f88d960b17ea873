import {
  agentOptionsFromEnv,
  createAgent,
  createLogger,
  type AgentOptions,
  type ServeEnd,
  type ServeOptions,
} from '@ligand/agent';
import { messageOf } from '@ligand/contracts/internal';
import type { BaseAdapter } from './base-adapter.js';
import { toRuntimeMetadata } from './capabilities.js';
import { adapterConfig, type AdapterConfigInit } from './config.js';
import { readSnapshot, removeSnapshot, writeSnapshot } from './snapshot.js';

export interface RunAdapterOptions extends ServeOptions {
  /** `configPath` is the agent's `stateDir` unless you give it. */
  config: Omit<AdapterConfigInit, 'workspaceId' | 'heartbeat'>;
  /** Who the agent is. By default it is read from the environment, as `molecule-mcp` does. */
  agent?: Omit<AgentOptions, 'runtimeMetadata'>;
}

/**
 * Sets an adapter up, restores its snapshot, and gives each message to its executor, until the
 * workspace is paused or removed, or the signal is aborted.
 *
 * @example
 * await runAdapter(await loadAdapter(), { config: { model: 'local:rules' } });
 */
export async function runAdapter(
  adapter: BaseAdapter,
  { config: given, agent: identity = agentOptionsFromEnv(), ...serving }: RunAdapterOptions,
): Promise<ServeEnd> {
  const logger = identity.logger ?? createLogger({ verbose: identity.verbose });
  const agent = createAgent({
    ...identity,
    logger,
    card: {
      ...identity.card,
      name: identity.card?.name ?? adapter.displayName(),
      description: identity.card?.description ?? adapter.description(),
    },
    runtimeMetadata: () => toRuntimeMetadata(adapter.capabilities(), adapter.idleTimeoutOverride()),
  });
  const config = adapterConfig({
    ...given,
    configPath: given.configPath ?? identity.stateDir,
    workspaceId: agent.toolContext().membership().id,
    heartbeat: agent,
  });
  const snapshot = readSnapshot(config.configPath, logger);
  adapter.logger = logger;

  await adapter.setup(config);
  if (snapshot) await adapter.restoreState(snapshot);
  const executor = await adapter.createExecutor(config);

  const push = serving.push && { ...serving.push, port: serving.push.port ?? config.a2aPort };
  try {
    return await agent.serve(executor, { ...serving, push });
  } finally {
    // Also after `removed`: a revoked token looks the same, and must not cost the session.
    try {
      const state = await adapter.preStopState();
      if (Object.keys(state).length === 0) removeSnapshot(config.configPath);
      else writeSnapshot(config.configPath, state, agent.getToken());
    } catch (error) {
      logger.error(`The adapter's state was not saved: ${messageOf(error)}`);
    }
  }
}
