import { platformContract, type PlatformContract, type RouteOutput } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import { jsonResponse, toHttpError, type HttpApp } from '@ligand/server-kit';

export type RpcResponse = RouteOutput<PlatformContract['mcp']['call']>;

/** A result, an error, or for a notification neither. */
export type RpcOutcome = Pick<RpcResponse, 'result' | 'error'>;

const ERROR_CODES = { parse: -32700, method: -32601, params: -32602, tool: -32000 } as const;

export function rpcError(
  kind: keyof typeof ERROR_CODES,
  message: string,
  data?: object,
): RpcOutcome {
  const error = { code: ERROR_CODES[kind], message, data };
  return { error };
}

/** A body that cannot be read never reaches the handler, yet its refusal must be JSON-RPC too. */
export function refuseUnreadableRpc(app: HttpApp): void {
  app.post(platformContract.mcp.call.path, async (http, next) => {
    await next();
    if (http.res.status !== 400 || !uuid.safeParse(http.req.param('id')).success) return;
    const outcome = rpcError('parse', toHttpError(http.error).message);
    http.res = jsonResponse(400, { jsonrpc: '2.0', id: null, ...outcome });
  });
}
