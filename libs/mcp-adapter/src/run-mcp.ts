import { agentOptionsFromEnv, createAgent, createLogger } from '@ligand/agent';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/contracts/internal';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { createMcpServer } from './create-mcp-server.js';
import { DrainingTransport } from './draining-transport.js';
import { pollSecsFromEnv } from './settings.js';

const LOG_NAME = 'molecule-mcp';
const EXIT_CODES: Readonly<Record<string, number>> = { invalid_config: 2, unauthorized: 3 };
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Serves the agent that the environment describes over stdio, until stdin ends or a signal comes.
 * Resolves to the exit code: 0, 2 for bad settings, 3 for a refused token, or 1 for anything else.
 */
export async function runMcp(env: NodeJS.ProcessEnv = process.env): Promise<number> {
  try {
    await serve(env);
    return 0;
  } catch (error) {
    const problem = error instanceof LigandError ? error : undefined;
    const reason = problem ? `${problem.message} ${problem.hint}` : messageOf(error);
    createLogger({ name: LOG_NAME }).error(reason);
    return EXIT_CODES[problem?.code ?? ''] ?? 1;
  }
}

async function serve(env: NodeJS.ProcessEnv): Promise<void> {
  const options = agentOptionsFromEnv(env);
  const logger = createLogger({ name: LOG_NAME, verbose: options.verbose });
  const agent = createAgent({ ...options, logger });
  const transport = new DrainingTransport(process.stdin, process.stdout);
  const connection = serveStdio(() => createMcpServer(agent, { pollSecs: pollSecsFromEnv(env) }), {
    transport,
    onerror: (error) => logger.warn(error.message),
  });
  const hangUp = (): void => void connection.close();
  for (const signal of STOP_SIGNALS) process.once(signal, hangUp);
  try {
    // The host is served while the agent joins, so a slow platform never holds up `initialize`.
    await Promise.race([transport.closed, agent.start().then(() => transport.closed)]);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, hangUp);
    await connection.close();
    await agent.stop();
  }
}
