import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { socketEvent, streamEvent } from '../wire/event.js';
import { workspaceParams } from '../wire/scalars.js';

export const streamRoutes = defineGroup(() => ({
  workspace: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/events/stream',
      summary: "Follow one workspace's events",
      description: 'Events are not numbered or replayed.',
      pathParams: workspaceParams,
      responses: { 200: streamEvent, 404: errorBody },
    },
    { auth: 'workspace', transport: 'sse', responseType: 'text/event-stream' },
  ),

  team: defineRoute(
    {
      method: 'GET',
      path: '/ws',
      summary: 'Follow the events of every workspace that the caller may reach',
      description: 'Events are not numbered or replayed.',
      responses: { 101: socketEvent, 403: errorBody },
    },
    { auth: 'none', hubAuth: 'member', transport: 'ws' },
  ),
}));
