import { socketProtocols } from '@ligand/contracts/internal/wire';
import { sendWithFetch } from './fetch.js';
import type { Transport, WireRequest, WireSocket } from './types.js';

const FINAL_STATUSES = new Set([401, 403, 404, 501]);

export const transport: Transport = {
  send: sendWithFetch,
  connect: (request) => Promise.resolve(connect(request)),
};

function connect(request: WireRequest): WireSocket {
  const socket = new WebSocket(request.url.replace(/^http/, 'ws'), subprotocols(request));
  socket.binaryType = 'arraybuffer';
  request.signal.addEventListener('abort', () => socket.close());
  return {
    socket,
    // A page never sees a handshake's status, so it asks again without the upgrade.
    async refusal() {
      const response = await sendWithFetch(request);
      return FINAL_STATUSES.has(response.status) ? response : undefined;
    },
  };
}

/** A page cannot set a header on a WebSocket, and a token in the URL would be logged. */
function subprotocols({ headers }: WireRequest): string[] {
  const token = headers.authorization?.replace(/^Bearer /, '');
  if (!token) return [];
  const base64url = btoa(token).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return [socketProtocols.selected, socketProtocols.bearerPrefix + base64url];
}
