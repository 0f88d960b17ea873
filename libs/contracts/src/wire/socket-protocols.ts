/** What a browser offers on a WebSocket: the protocol to select, and its token in base64url. */
export const socketProtocols = { selected: 'ligand.v1', bearerPrefix: 'ligand.bearer.' } as const;
