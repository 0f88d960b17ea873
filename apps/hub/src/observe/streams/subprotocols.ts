import type { IncomingHttpHeaders } from 'node:http';
import { socketProtocols } from '@ligand/contracts/internal/wire';

/** A page cannot set `Authorization` on a WebSocket, so it offers its token as a subprotocol. */
export function offeredAuthorization(headers: IncomingHttpHeaders): string | undefined {
  const { bearerPrefix } = socketProtocols;
  const offer = headers['sec-websocket-protocol']
    ?.split(',')
    .map((protocol) => protocol.trim())
    .find((protocol) => protocol.startsWith(bearerPrefix));
  return offer && `Bearer ${Buffer.from(offer.slice(bearerPrefix.length), 'base64url').toString()}`;
}
