import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { workspaceParams } from '../wire/scalars.js';

// Not z.instanceof, which JSON Schema cannot express.
const bytes = z
  .unknown()
  .refine((frame) => frame instanceof Uint8Array, 'must be bytes')
  .meta({ type: 'string', format: 'binary' }) as z.ZodType<Uint8Array, Uint8Array>;

export const terminalRoutes = defineGroup(() => ({
  open: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/terminal',
      summary: "Open a shell in a workspace's container",
      description:
        "Frames to the server are keystrokes, and binary frames from it are the shell's output. A text frame that starts with `Error:` says why there is no shell.",
      pathParams: workspaceParams,
      responses: {
        101: z.union([z.string(), bytes]),
        403: errorBody,
        404: errorBody,
        503: errorBody,
      },
    },
    { auth: 'workspace', transport: 'ws', safeToRepeat: false },
  ),

  console: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/console',
      summary: "Read the boot output of a workspace's machine",
      pathParams: workspaceParams,
      responses: { 200: openObject({ output: z.string() }), 501: errorBody, 502: errorBody },
    },
    { auth: 'admin' },
  ),
}));
