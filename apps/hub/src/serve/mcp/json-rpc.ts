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

/** Gives the refusals that MCP clients expect, for requests that never reach the handler. */
export function refuseUnreadableRpc(app: HttpApp): void {
  const { path } = platformContract.mcp.call;
  // A client takes 405 to mean that there is no stream to open and no session to end.
  app.on(['GET', 'DELETE'], path, (http) => http.body(null, 405, { allow: 'POST' }));
  app.post(path, async (http, next) => {
    await next();
    if (!http.error || http.res.status !== 400) return;
    if (!uuid.safeParse(http.req.param('id')).success) return;
    const outcome = rpcError('parse', toHttpError(http.error).message);
    http.res = jsonResponse(400, { jsonrpc: '2.0', id: null, ...outcome });
  });
}
