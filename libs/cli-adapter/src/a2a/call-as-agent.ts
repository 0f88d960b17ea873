import { existsSync } from 'node:fs';
import { agentOptionsFromEnv, createAgent, type Logger } from '@ligand/agent';
import type { Membership, ToolOutput } from '@ligand/contracts';
import { callTool, type CliCommand } from '@ligand/contracts/tools';
import { pause } from '@ligand/std/time';

export type Env = Readonly<Record<string, string | undefined>>;

const HEARTBEAT_INTERVAL_MS = 20_000;
const HEARTBEAT_TIMEOUT_MS = 5000;

/** Supplies the address that Molecule's own `a2a` assumes. */
export function withDefaultUrl(env: Env, isInDocker = existsSync('/.dockerenv')): Env {
  if (env.PLATFORM_URL?.trim()) return env;
  const host = isInDocker ? 'host.docker.internal' : 'localhost';
  return { ...env, PLATFORM_URL: `http://${host}:8080` };
}

/**
 * Makes one tool call as the agent that the environment describes. It never registers, which would
 * replace the card and the delivery mode of a process that runs as the same workspace.
 */
export async function callAsAgent(
  { tool, form }: CliCommand,
  args: Record<string, unknown>,
  { env, logger, signal }: { env: Env; logger: Logger; signal: AbortSignal | undefined },
): Promise<ToolOutput> {
  const options = agentOptionsFromEnv(withDefaultUrl(env));
  const agent = createAgent({ ...options, logger });
  const context = agent.toolContext(signal);
  const done = new AbortController();
  const listeners = form.listens && options.heartbeat && context.inbox ? context.memberships : [];
  const beats = listeners.map((self) => stayOnline(self, done.signal, signal));
  try {
    return await callTool(tool, context, args);
  } finally {
    done.abort();
    await Promise.allSettled([agent.stop(), ...beats]);
  }
}

/** Peers do not wait for an agent that is offline. The first beat is sent however short the call. */
async function stayOnline(
  { id, api }: Membership,
  done: AbortSignal,
  signal?: AbortSignal,
): Promise<void> {
  const beat = { body: { workspace_id: id }, retries: 0, timeoutMs: HEARTBEAT_TIMEOUT_MS, signal };
  while (!done.aborted) {
    // The call itself reports a platform that is down, or a token that it refuses.
    await api.registry.heartbeat(beat).catch(() => undefined);
    await pause(HEARTBEAT_INTERVAL_MS, done).catch(() => undefined);
  }
}
