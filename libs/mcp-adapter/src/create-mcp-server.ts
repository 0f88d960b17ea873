import { runTool, toolRegistry, type ToolContext, type ToolSpec } from '@ligand/contracts';
import { toolInstructions } from '@ligand/contracts/internal';
import type { McpServer } from '@modelcontextprotocol/server';
import { USUAL_POLL_SECS } from './settings.js';
import { toolServer } from './tool-server.js';

/** What the tools act through. An agent from `createAgent` is one. */
export interface ToolSource {
  /** Asked once for each call. The signal is aborted when the host cancels that call. */
  toolContext(signal: AbortSignal): ToolContext | Promise<ToolContext>;
}

export interface McpServerOptions {
  /** The tools to serve. The whole registry by default. */
  tools?: readonly ToolSpec[];
  /** How long the model is told to wait for messages each turn: 2 s by default, 0 for not at all. */
  pollSecs?: number;
}

/** An MCP server with the agent tools, ready to connect to any transport of the official SDK. */
export function createMcpServer(
  source: ToolSource,
  { tools = toolRegistry, pollSecs = USUAL_POLL_SECS }: McpServerOptions = {},
): McpServer {
  return toolServer({
    name: 'molecule-mcp',
    instructions: toolInstructions(pollSecs),
    tools,
    call: async (tool, args, signal) => runTool(tool, await source.toolContext(signal), args),
  });
}
