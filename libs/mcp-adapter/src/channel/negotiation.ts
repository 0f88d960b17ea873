import { isRecord } from '@ligand/std/json';
import type { JSONRPCRequest } from '@modelcontextprotocol/server';

/**
 * Whether this is Claude Code asking for MCP 2026-07-28, under which it skips channel
 * notifications. Told that the method is unknown, it uses 2025-11-25.
 */
export function wouldLoseChannel({ method, params }: JSONRPCRequest): boolean {
  const client = params?._meta?.['io.modelcontextprotocol/clientInfo'];
  return method === 'server/discover' && isRecord(client) && client.name === 'claude-code';
}
