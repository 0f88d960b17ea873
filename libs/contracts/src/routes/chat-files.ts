import { z } from 'zod';
import { defineRoute } from '../route/define-route.js';
import { fileReference } from '../wire/a2a.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { workspaceParams } from '../wire/scalars.js';

const MIB = 1024 * 1024;

/** What one upload may hold. */
export const uploadLimits = { files: 64, fileBytes: 25 * MIB, totalBytes: 50 * MIB } as const;

export const chatFileRoutes = {
  upload: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/chat/uploads',
      summary: 'Upload files for a chat message to refer to',
      description: 'At most 25 MiB a file, and 50 MiB in all. Either all are kept, or none.',
      contentType: 'multipart/form-data',
      pathParams: workspaceParams,
      body: z.object({
        files: z.array(z.file().max(uploadLimits.fileBytes)).min(1).max(uploadLimits.files),
      }),
      responses: { 200: openObject({ files: z.array(fileReference) }), 413: errorBody },
    },
    // The extra mebibyte is for the headers of the parts.
    { auth: 'workspace', timeoutMs: 60_000, maxBodyBytes: uploadLimits.totalBytes + MIB },
  ),
};
