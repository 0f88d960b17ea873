import { sendWithNode } from './node-http.js';
import type { Transport } from './types.js';

export const transport: Transport = {
  send: sendWithNode,
  connect: async (request) => (await import('./node-socket.js')).connectWithNode(request),
};
