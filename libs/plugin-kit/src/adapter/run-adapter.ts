import {
  agentOptionsFromEnv,
  createAgent,
  createLogger,
  type AgentOptions,
  type MessageHandler,
  type ServeEnd,
  type ServeOptions,
} from '@ligand/agent';
import { messageOf } from '@ligand/std/errors';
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
  // One that only waited for its turn must not write over the snapshot of the one that served.
  const turn = { taken: false };
  const handler = (...args: Parameters<MessageHandler>): unknown => {
    turn.taken = true;
    return executor(...args);
  };
  const onReady: ServeOptions['onReady'] = (ready) => {
    turn.taken = true;
    serving.onReady?.(ready);
  };
  try {
    return await agent.serve(handler, { ...serving, push, onReady });
  } finally {
    // Also after `removed`: a revoked token looks the same, and must not cost the session.
    if (turn.taken) await saveState(adapter, config.configPath, agent.getToken());
  }
}

async function saveState(adapter: BaseAdapter, configPath: string, token?: string): Promise<void> {
  try {
    const state = await adapter.preStopState();
    if (Object.keys(state).length === 0) removeSnapshot(configPath);
    else writeSnapshot(configPath, state, token);
  } catch (error) {
    adapter.logger.error(`The adapter's state was not saved: ${messageOf(error)}`);
  }
}
