import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { storedEvent } from '../wire/event.js';
import { uuid } from '../wire/scalars.js';

export const eventRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/events',
      summary: 'List the newest 100 stored events',
      responses: { 200: z.array(storedEvent) },
    },
    { auth: 'admin' },
  ),

  listForWorkspace: defineRoute(
    {
      method: 'GET',
      path: '/events/:workspaceId',
      summary: "List a workspace's newest 100 stored events",
      pathParams: z.object({ workspaceId: uuid.describe('The workspace.') }),
      responses: { 200: z.array(storedEvent) },
    },
    { auth: 'admin' },
  ),
}));
