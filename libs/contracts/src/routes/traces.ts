import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { opaqueJson, opaqueObject, workspaceParams } from '../wire/scalars.js';

const tracePage = openObject({ data: z.array(opaqueObject), meta: opaqueObject.optional() }).meta({
  id: 'TracePage',
});

const transcript = openObject({
  runtime: z.string(),
  supported: z.boolean(),
  lines: z.array(opaqueJson),
  cursor: z.int().describe('The `since` of the next page.'),
  more: z.boolean(),
  source: z.string().nullable(),
})
  .partial()
  .meta({ id: 'Transcript' });

export const traceRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/traces',
      summary: "List a workspace's newest 20 Langfuse traces",
      description: "Langfuse's answer is relayed. Without Langfuse, the answer is an empty list.",
      pathParams: workspaceParams,
      responses: { 200: z.union([tracePage, z.array(opaqueObject)]) },
    },
    { auth: 'workspace', onlyTypeChecked: ['params.id'], relays: 'all' },
  ),

  transcript: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/transcript',
      summary: "Read the session log of a workspace's agent",
      description: "The agent's own answer is relayed, so any field may be missing.",
      pathParams: workspaceParams,
      query: z.object({
        since: z.int().optional().describe('How many lines to skip.'),
        limit: z.int().optional().describe('How many lines to return.'),
      }),
      responses: { 200: transcript, 404: errorBody, 502: errorBody, 503: errorBody },
    },
    { auth: 'workspace', ignoredWhenInvalid: ['query.since', 'query.limit'], relays: 'all' },
  ),
}));
