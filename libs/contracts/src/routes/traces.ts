import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { givenId, opaqueJson, opaqueObject, workspaceParams } from '../wire/scalars.js';
import { toolCallStatus, transcriptKind, transcriptLine } from '../wire/transcript.js';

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

const reportedLine = z.object({
  id: givenId.describe('A line with a known id keeps its place, and each field that is left out.'),
  task_id: givenId.optional(),
  kind: transcriptKind,
  text: z.string().optional(),
  tool_kind: givenId.optional(),
  status: toolCallStatus.optional(),
  detail: z.string().optional(),
});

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
      description:
        "Molecule relays the agent's own answer, so any field may be missing. The hub gives the lines that the agent has stored.",
      pathParams: workspaceParams,
      query: z.object({
        since: z.int().optional().describe('How many lines to skip.'),
        limit: z.int().optional().describe('How many lines to return.'),
        task_id: givenId.optional().describe('Only the lines of this task. Hub only.'),
        newest: z.boolean().optional().describe('The last lines, not the first. Hub only.'),
      }),
      responses: { 200: transcript, 404: errorBody, 502: errorBody, 503: errorBody },
    },
    { auth: 'workspace', ignoredWhenInvalid: ['query.since', 'query.limit'], relays: 'all' },
  ),

  append: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/transcript',
      summary: "Add lines to a workspace's transcript, or bring them up to date",
      description: 'Long text is cut, and what looks like a secret is taken out.',
      pathParams: workspaceParams,
      body: z.object({ lines: z.array(reportedLine).min(1).max(100) }),
      responses: { 200: openObject({ cursor: z.int() }), 404: errorBody },
    },
    { auth: 'workspace', hubOnly: true, safeToRepeat: true },
  ),

  lines: defineRoute(
    {
      method: 'GET',
      path: '/transcript',
      summary: 'List the newest 500 lines that any agents stored for some tasks, oldest first',
      query: z.object({
        task_id: z.array(givenId).min(1).max(200),
        kind: transcriptKind.optional(),
      }),
      responses: { 200: z.array(transcriptLine.extend({ workspace_id: z.string() })) },
    },
    { auth: 'admin', hubOnly: true },
  ),
}));
