import type { PlatformContract, RouteOutput } from '@ligand/contracts';

export type RpcResponse = RouteOutput<PlatformContract['mcp']['call']>;

/** A result, an error, or for a notification neither. */
export type RpcOutcome = Pick<RpcResponse, 'result' | 'error'>;

const ERROR_CODES = { method: -32601, params: -32602, tool: -32000 } as const;

export function rpcError(
  kind: keyof typeof ERROR_CODES,
  message: string,
  data?: object,
): RpcOutcome {
  const error = { code: ERROR_CODES[kind], message, data };
  return { error };
}
