import type { IncomingHttpHeaders } from 'node:http';
import { isRecord } from '@ligand/std/json';
import { callBridgeTool, SERVER_INFO, type Bridge } from './call.js';
import { rpcError, type RpcOutcome } from './json-rpc.js';
import { describeTool } from './tools.js';

const GREETING = {
  protocolVersion: '2024-11-05',
  capabilities: { tools: { listChanged: false } },
  serverInfo: SERVER_INFO,
};

/** Molecule's bridge takes bare JSON, without all that Streamable HTTP demands of a client. */
export function isPlainForm(headers: IncomingHttpHeaders, body: { jsonrpc?: string }): boolean {
  const { accept = '', 'content-type': contentType = '' } = headers;
  return !(
    body.jsonrpc === '2.0' &&
    accept.includes('application/json') &&
    accept.includes('text/event-stream') &&
    /^application\/json\s*(;|$)/i.test(contentType)
  );
}

/** Answers as Molecule's bridge does: a notification gets a body, and a failed tool an error. */
export async function answerPlainly(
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

async function call(bridge: Bridge, params: unknown): Promise<RpcOutcome> {
  const { name, arguments: args, _meta } = isRecord(params) ? params : {};
  if (typeof name !== 'string' || !isRecord(args ?? {}))
    return rpcError('params', 'tools/call takes a name, and its arguments as an object.');
  const { text, problem } = await callBridgeTool(bridge, { name, arguments: args, _meta });
  if (problem) return rpcError('tool', text, problem);
  return { result: { content: [{ type: 'text', text }] } };
}
