import { agentOptionsFromEnv, createAgent, createLogger } from '@ligand/agent';
import { toolRegistry } from '@ligand/contracts';
import type { McpServer } from '@modelcontextprotocol/server';
import { createMcpServer } from './create-mcp-server.js';
import type { Hosting } from './hosting/hosting.js';
import { overStdio } from './hosting/over-stdio.js';
import { exitCodeOf, serveToTheEnd } from './hosting/run-program.js';
import { loadTools, type ExtraTools } from './load-tools.js';
import { pollSecsFromEnv, toolModulesFromEnv } from './settings.js';

const LOG_NAME = 'molecule-mcp';

export interface RunMcpOptions {
  /** Served beside the registry's tools, and those that `LIGAND_EXTRA_TOOLS` names. */
  readonly extraTools: ExtraTools;
  /** Read in place of `process.env`. */
  readonly env?: NodeJS.ProcessEnv;
}

const isOptions = (given: NodeJS.ProcessEnv | RunMcpOptions): given is RunMcpOptions =>
  Array.isArray(given.extraTools);

/**
 * Serves the agent that the environment describes, over stdio by default, until stdin ends or a
 * signal comes. Resolves to the exit code: 0, 2 for bad settings, 3 for a refused token, or 1 for
 * anything else.
 */
export function runMcp(
  envOrOptions: NodeJS.ProcessEnv | RunMcpOptions = process.env,
  hosting: Hosting = overStdio,
): Promise<number> {
  const { env = process.env, extraTools } = isOptions(envOrOptions)
    ? envOrOptions
    : { env: envOrOptions, extraTools: [] };
  return exitCodeOf(LOG_NAME, async () => {
    const options = agentOptionsFromEnv(env);
    const tools = [
      ...toolRegistry,
      ...(await loadTools([...toolModulesFromEnv(env), ...extraTools])),
    ];
    const logger = createLogger({ name: LOG_NAME, verbose: options.verbose });
    const agent = createAgent({ ...options, logger });
    const pollSecs = pollSecsFromEnv(env);
    const makeServer = (): McpServer => {
      const mcp = createMcpServer(agent, { tools, pollSecs, push: hosting === overStdio });
      mcp.server.onerror = (error) => logger.info(error.message);
      return mcp;
    };
    try {
      const hosted = await hosting(makeServer, logger);
      // The host is served while the agent joins, so a slow platform never holds up `initialize`.
      await serveToTheEnd(hosted, () => agent.start());
    } finally {
      await agent.stop();
    }
  });
}
