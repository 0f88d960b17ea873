import type { Agent } from '@ligand/agent';
import { runTool, toolRegistry, type ToolContext, type ToolSpec } from '@ligand/contracts';
import { toolInstructions } from '@ligand/contracts/tools';
import type { McpServer } from '@modelcontextprotocol/server';
import { openChannel } from './channel/open-channel.js';
import { USUAL_POLL_SECS } from './settings.js';
import { toolServer } from './tool-server.js';

/** What the tools act through. An agent from `createAgent` is one. */
export interface ToolSource {
  /** Asked once for each call. The signal is aborted when the host cancels that call. */
  toolContext(signal: AbortSignal): ToolContext | Promise<ToolContext>;
  /** Without it, nothing is pushed to the host. */
  onMessage?: Agent['onMessage'];
}

export interface McpServerOptions {
  /** The tools to serve. The whole registry by default. */
  tools?: readonly ToolSpec[];
  /** How long the model is told to wait for messages each turn: 2 s by default, 0 for not at all. */
  pollSecs?: number;
  /** False for a transport that cannot notify between calls. By default, messages are pushed. */
  push?: boolean;
  /** What the host is told about the tools. By default, how to work through the inbox. */
  instructions?: string;
}

/** An MCP server with the agent tools, ready to connect to any transport of the official SDK. */
export function createMcpServer(
  source: ToolSource,
  {
    tools = toolRegistry,
    pollSecs = USUAL_POLL_SECS,
    push = true,
    instructions,
  }: McpServerOptions = {},
): McpServer {
  const onMessage = push ? source.onMessage?.bind(source) : undefined;
  const mcp = toolServer({
    name: 'molecule-mcp',
    instructions: instructions ?? toolInstructions(pollSecs, onMessage !== undefined),
    tools,
    call: async (tool, args, signal) => runTool(tool, await source.toolContext(signal), args),
    onRequest: () => beginPushing?.(),
  });
  const beginPushing: (() => void) | undefined =
    onMessage &&
    openChannel(mcp, { onMessage, toolContext: (signal) => source.toolContext(signal) });
  return mcp;
}
