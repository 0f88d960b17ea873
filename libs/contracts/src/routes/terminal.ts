import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { textUpTo, workspaceParams } from '../wire/scalars.js';
import { terminalCommand, terminalSize } from '../wire/terminal.js';

// Not z.instanceof, which JSON Schema cannot express.
const bytes = z
  .unknown()
  .refine((frame) => frame instanceof Uint8Array, 'must be bytes')
  .meta({ type: 'string', format: 'binary' }) as z.ZodType<Uint8Array, Uint8Array>;

const name = textUpTo(100).min(1, 'must not be empty');

export const terminalRoutes = defineGroup(() => ({
  open: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/terminal',
      summary: "Open a shell in a workspace's container",
      description:
        "Frames to the server are keystrokes, and binary frames from it are the shell's output. A text frame that starts with `Error:` says why there is no shell. On the hub only an admin opens one, in the folder of an agent whose runner offers it.",
      pathParams: workspaceParams,
      query: z.object({
        cols: terminalSize.shape.cols.optional().describe('80 by default. Hub only.'),
        rows: terminalSize.shape.rows.optional().describe('24 by default. Hub only.'),
        name: name.optional().describe('Any name, by which to resize it. Hub only.'),
      }),
      responses: {
        101: z.union([z.string(), bytes]),
        403: errorBody,
        404: errorBody,
        503: errorBody,
      },
    },
    { auth: 'workspace', hubAuth: 'admin', transport: 'ws', safeToRepeat: false },
  ),

  resize: defineRoute(
    {
      method: 'PUT',
      path: '/workspaces/:id/terminal/size',
      summary: 'Change the size of an open terminal',
      pathParams: workspaceParams,
      body: terminalSize.extend({ name: name.describe('The one that it was opened with.') }),
      responses: { 200: acknowledgement('sent'), 404: errorBody },
    },
    { auth: 'admin', hubOnly: true, safeToRepeat: true },
  ),

  offer: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/terminal/offer',
      summary: "Offer to run the shells of a workspace's terminals, as a runner does",
      description:
        'Answer each `open` with JSON frames of its `session`: `output` with a `text`, and at last `closed`, with an `error` if there was one.',
      pathParams: workspaceParams,
      responses: { 101: terminalCommand, 404: errorBody },
    },
    { auth: 'admin', hubOnly: true, transport: 'ws' },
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
