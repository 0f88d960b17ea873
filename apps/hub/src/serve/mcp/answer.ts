import { LigandError, type ToolContext, type ToolSpec } from '@ligand/contracts';
import { callTool } from '@ligand/contracts/tools';
import { isRecord } from '@ligand/std/json';
import type { BridgeDeps } from './deps.js';
import { rpcError, type RpcOutcome } from './json-rpc.js';
import { toPublicError } from './local-api.js';
import { describeTool } from './tools.js';

/** Molecule's own, which every MCP client still speaks. */
const GREETING = {
  protocolVersion: '2024-11-05',
  capabilities: { tools: { listChanged: false } },
  serverInfo: { name: 'molecule-a2a', version: '1.0.0' },
};

/** What answering one request takes. */
export interface Bridge {
  readonly hub: BridgeDeps;
  readonly tools: readonly ToolSpec[];
  readonly context: ToolContext;
}

/** Answers one MCP request. */
export async function answer(
  bridge: Bridge,
  { method = '', params }: { method?: string; params?: unknown },
): Promise<RpcOutcome> {
  if (method.startsWith('notifications/')) return {};
  switch (method) {
    case 'initialize':
      return { result: GREETING };
    case 'ping':
      return { result: {} };
    case 'tools/list':
      return { result: { tools: bridge.tools.map(describeTool) } };
    case 'tools/call':
      return call(bridge, params);
    default:
      return rpcError('method', `The bridge has no method "${method}".`);
  }
}

async function call({ hub, tools, context }: Bridge, params: unknown): Promise<RpcOutcome> {
  const { name, arguments: args } = isRecord(params) ? params : {};
  if (typeof name !== 'string' || !isRecord(args ?? {}))
    return rpcError('params', 'tools/call takes a name, and its arguments as an object.');
  try {
    const tool = tools.find((candidate) => candidate.name === name);
    if (!tool) throw unknownTool(name);
    const { text } = await callTool(tool, context, args);
    return { result: { content: [{ type: 'text', text }] } };
  } catch (thrown) {
    const cause = context.signal?.aborted ? cutShort() : thrown;
    const { code, message, hint, retryable } =
      cause instanceof LigandError ? cause : toPublicError(hub, cause);
    return rpcError('tool', `${message} ${hint}`, { code, message, hint, retryable });
  }
}

const unknownTool = (name: string): LigandError =>
  new LigandError({
    code: 'unknown_tool',
    message: `The bridge offers no tool "${name}".`,
    hint: 'Take a name from tools/list.',
  });

const cutShort = (): LigandError =>
  new LigandError({
    code: 'interrupted',
    message: 'The call was cut short, because the hub is stopping or the caller left.',
    hint: 'It may have taken effect, so check before you repeat it.',
  });
