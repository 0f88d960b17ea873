import { platformContract } from '@ligand/contracts';
import { createHandler, createHandlers, sampleBody } from './index.js';

const at = { baseUrl: 'http://127.0.0.1:8080' };
const { workspaces, chatFiles, streams, tokens } = platformContract;
const workspace = sampleBody(workspaces.get);

createHandlers(at, {
  discovery: { peers: [] },
  workspaces: {
    get: ({ params }) => ({ ...workspace, id: params.id }),
    create: ({ body }) => Promise.resolve({ status: 409, body: { error: body.name } }),
    list: { status: 429, body: { error: 'slow down' }, headers: { 'retry-after': '1' } },
  },
});
createHandler(at, chatFiles.readPending, new Blob(['bytes']));
createHandler(at, streams.workspace, [sampleBody(streams.workspace)]);

// @ts-expect-error: there is no such route
createHandlers(at, { workspaces: { fetch: workspace } });
// @ts-expect-error: a field has the wrong type
createHandlers(at, { workspaces: { get: { ...workspace, tier: 'high' } } });
// @ts-expect-error: fields are missing
createHandler(at, workspaces.get, { id: 'only' });
// @ts-expect-error: a refusal does not carry the body of a success
createHandler(at, workspaces.get, { status: 404, body: workspace });
// @ts-expect-error: the route has no such success
createHandler(at, workspaces.get, { status: 201, body: workspace });
// @ts-expect-error: the function gives another route's body
createHandler(at, tokens.list, () => workspace);
createHandler(at, workspaces.get, ({ params }) => {
  // @ts-expect-error: the path has no such parameter
  const { name } = params;
  return { ...workspace, name: String(name) };
});
// @ts-expect-error: a file is a Blob
createHandler(at, chatFiles.readPending, 'text');
// @ts-expect-error: a stream is a list of events
createHandler(at, streams.workspace, sampleBody(streams.workspace));
