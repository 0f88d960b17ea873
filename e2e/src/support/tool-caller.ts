import { agentOptionsFromEnv, createAgent } from '@ligand/agent';
import { runTool, toolRegistry, type ToolResult } from '@ligand/contracts';
import { binPath } from '@ligand/testing';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { onTestFinished } from 'vitest';

type Args = Record<string, unknown>;
type Env = Record<string, string>;

/** Calls an agent's tools as a model would. The agent ends with the test. */
export interface ToolCaller {
  call(name: string, args?: Args, signal?: AbortSignal): Promise<ToolResult>;
  /** The text of a call that must succeed. */
  text(name: string, args?: Args): Promise<string>;
  json(name: string, args?: Args): Promise<Args>;
  /** The text of a call that must fail. */
  failure(name: string, args?: Args): Promise<string>;
}

/** A `molecule-mcp` process, driven by the official MCP client. */
export async function startMcpAgent(env: Env): Promise<ToolCaller> {
  const client = new Client({ name: 'e2e', version: '1.0.0' });
  const program = { command: process.execPath, args: [binPath('molecule-mcp')], env };
  await client.connect(new StdioClientTransport({ ...program, stderr: 'ignore' }));
  onTestFinished(() => client.close());
  return toolCaller(async (name, args, signal) => {
    const { content, isError } = await client.callTool({ name, arguments: args }, { signal });
    const text = content.map((part) => (part.type === 'text' ? part.text : '')).join('');
    return { text, isError: isError === true };
  });
}

/** The same agent and tools in this process, which costs far less. */
export async function startLocalAgent(env: Env): Promise<ToolCaller> {
  const ignore = (): void => undefined;
  const logger = { info: ignore, warn: ignore, error: ignore };
  const agent = createAgent({ ...agentOptionsFromEnv(env), logger, pollIntervalMs: 100 });
  await agent.start();
  onTestFinished(() => agent.stop());
  return toolCaller((name, args, signal) => {
    const tool = toolRegistry.find((candidate) => candidate.name === name);
    if (!tool) throw new Error(`There is no tool named ${name}.`);
    return runTool(tool, agent.toolContext(signal), args);
  });
}

/** How a tool shows text that someone else wrote. */
export function wrapped(tool: string, text: string): string {
  return `[TOOL_RESULT tool=${tool}]\n${text}\n[/TOOL_RESULT]`;
}

function toolCaller(call: ToolCaller['call']): ToolCaller {
  const expecting = (isError: boolean) => async (name: string, args?: Args) => {
    const result = await call(name, args);
    if (result.isError === isError) return result.text;
    throw new Error(`${name} should have ${isError ? 'failed' : 'succeeded'}: ${result.text}`);
  };
  const text = expecting(false);
  return {
    call,
    text,
    json: async (name, args) => JSON.parse(await text(name, args)) as Args,
    failure: expecting(true),
  };
}
