import type { Agent } from '@ligand/agent';
import type { Transport } from '@modelcontextprotocol/server';
// #region agent
import { agentOptionsFromEnv, createAgent } from '@ligand/agent';
import { createMcpServer } from '@ligand/mcp-adapter';
// #endregion
// #region operator
import { createOperatorServer } from '@ligand/mcp-adapter/operator';
// #endregion

export async function serveAgentTools(transport: Transport): Promise<Agent> {
  // #region agent
  const agent = createAgent(agentOptionsFromEnv());
  await createMcpServer(agent).connect(transport);
  await agent.start();
  // #endregion
  return agent;
}

export async function serveOperatorTools(
  transport: Transport,
  url: string,
  token: string,
): Promise<void> {
  // #region operator
  await createOperatorServer({ access: { url, token }, readOnly: true }).connect(transport);
  // #endregion
}
