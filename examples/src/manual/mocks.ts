// #region server
import { createHandler, createHandlers, sampleBody } from '@ligand/client/msw';
import { platformContract } from '@ligand/contracts';
import { setupServer } from 'msw/node';
// #endregion

export function mockPlatform(baseUrl: string): { close(): void } {
  // #region server
  const at = { baseUrl };
  const { get } = platformContract.workspaces;

  const server = setupServer(...createHandlers(at, { discovery: { peers: [] } }));
  server.listen({ onUnhandledRequest: 'error' });

  // In one test:
  server.use(createHandler(at, get, ({ params }) => ({ ...sampleBody(get), id: params.id })));
  // #endregion
  return server;
}
