/** A request as a host writes it, or without an id a notification. */
export const line = (id: number | undefined, method: string, params = {}): string =>
  `${JSON.stringify({ jsonrpc: '2.0', id, method, params })}\n`;

export const INITIALIZE: string = line(1, 'initialize', {
  protocolVersion: '2024-11-05',
  capabilities: {},
  clientInfo: { name: 'e2e', version: '1.0.0' },
});
