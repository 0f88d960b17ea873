import * as z from 'zod';
import { binaryBody, defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { fileReference } from '../wire/a2a.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { requiredText, uuid, workspaceParams } from '../wire/scalars.js';

const MIB = 1024 * 1024;

/** What one upload may hold. */
export const uploadLimits = { files: 64, fileBytes: 25 * MIB, totalBytes: 50 * MIB } as const;

const pendingParams = workspaceParams.extend({
  file_id: uuid.describe('The last part of a `platform-pending:` URI.'),
});

export const chatFileRoutes = defineGroup(() => ({
  upload: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/chat/uploads',
      summary: 'Upload files for a chat message to refer to',
      description: 'At most 25 MiB a file, and 50 MiB in all. Either all are kept, or none.',
      contentType: 'multipart/form-data',
      pathParams: workspaceParams,
      body: z.object({
        files: z.array(z.file()).min(1).max(uploadLimits.files),
      }),
      responses: {
        200: openObject({ files: z.array(fileReference) }),
        413: errorBody.extend({
          filename: z.string().optional(),
          size: z.int().optional(),
          max: z.int().optional(),
        }),
        502: errorBody,
        503: errorBody,
      },
    },
    // The extra mebibyte is for the headers of the parts.
    { auth: 'workspace', timeoutMs: 60_000, maxBodyBytes: uploadLimits.totalBytes + MIB },
  ),

  download: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/chat/download',
      summary: 'Download a file that a chat message refers to',
      pathParams: workspaceParams,
      query: z.object({
        path: requiredText.describe(
          "On the hub, the file's `uri`. On Molecule, an absolute path under /configs, /workspace, /home or /plugins.",
        ),
      }),
      responses: {
        200: binaryBody,
        404: errorBody,
        422: errorBody.extend({ detail: z.string().optional() }),
        503: errorBody,
      },
    },
    { auth: 'workspace', transport: 'binary', timeoutMs: 60_000 },
  ),

  readPending: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/pending-uploads/:file_id/content',
      summary: 'Download a file that waits for a polling agent',
      description: 'It can be read until it is acknowledged.',
      pathParams: pendingParams,
      responses: { 200: binaryBody, 404: errorBody },
    },
    { auth: 'workspace', transport: 'binary', timeoutMs: 60_000 },
  ),

  ackPending: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/pending-uploads/:file_id/ack',
      summary: 'Say that a waiting file is saved, so that the platform can drop it',
      description: 'A second acknowledgement answers 404, which also means done.',
      pathParams: pendingParams,
      body: noBody,
      responses: {
        200: openObject({
          acked: z.boolean().meta({ examples: [true] }),
          raced: z.boolean().optional(),
        }),
        404: errorBody,
      },
    },
    { auth: 'workspace', safeToRepeat: true, destructive: true },
  ),
}));
