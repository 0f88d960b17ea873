import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openEnum, openObject } from '../wire/open.js';
import { requiredText, workspaceParams } from '../wire/scalars.js';

const MOST_FILES = 200;
export const MAX_WRITE_BYTES: number = 10 * 1024 * 1024;

const relativePath = requiredText.refine(
  (path) => path !== '.' && !path.startsWith('/') && !path.includes('..'),
  'must be a relative path with no ".." in it',
);

const fileParams = workspaceParams.extend({
  path: relativePath.describe('The file, such as `skills/review/SKILL.md`.'),
});

const root = z
  .enum(['/configs', '/workspace', '/home', '/plugins'])
  .optional()
  .describe('`/configs` by default.');

const textFile = openObject({ path: z.string(), content: z.string() });

export const fileRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/files',
      summary: "List a workspace's files",
      pathParams: workspaceParams,
      query: z.object({
        root,
        path: relativePath.optional().describe('The folder to list.'),
        depth: z.int().min(1).max(5).optional().describe('1 by default.'),
      }),
      responses: {
        200: z.array(
          openObject({ path: z.string(), size: z.int(), dir: z.boolean() }).meta({
            id: 'FileEntry',
          }),
        ),
        404: errorBody,
      },
    },
    { auth: 'workspace' },
  ),

  read: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/files/:path',
      summary: 'Read a text file',
      pathParams: fileParams,
      query: z.object({ root }),
      responses: { 200: textFile.extend({ size: z.int() }), 404: errorBody },
    },
    { auth: 'workspace', wildcard: 'path' },
  ),

  write: defineRoute(
    {
      method: 'PUT',
      path: '/workspaces/:id/files/:path',
      summary: 'Write a text file under /configs',
      pathParams: fileParams,
      body: z.object({ content: z.string().optional().describe('Empty by default.') }),
      responses: { 200: acknowledgement('saved').extend({ path: z.string() }), 404: errorBody },
    },
    {
      auth: 'workspace',
      wildcard: 'path',
      safeToRepeat: true,
      destructive: true,
      exactText: true,
      maxBodyBytes: MAX_WRITE_BYTES,
    },
  ),

  remove: defineRoute(
    {
      method: 'DELETE',
      path: '/workspaces/:id/files/:path',
      summary: 'Delete a file under /configs',
      pathParams: fileParams,
      responses: { 200: acknowledgement('deleted').extend({ path: z.string() }), 404: errorBody },
    },
    { auth: 'workspace', wildcard: 'path' },
  ),

  writeMany: defineRoute(
    {
      method: 'PUT',
      path: '/workspaces/:id/files',
      summary: 'Write several text files, and leave the others as they are',
      pathParams: workspaceParams,
      body: z.object({
        files: z
          .record(relativePath, z.string())
          .refine(
            (files) => Object.keys(files).length <= MOST_FILES,
            `must have at most ${MOST_FILES} files`,
          )
          .describe('Contents by path.'),
      }),
      responses: {
        200: acknowledgement('replaced').extend({
          workspace: z.string(),
          files: z.int(),
          source: openEnum(['container', 'volume', 'template', 'ec2-ssh']),
        }),
        404: errorBody,
      },
    },
    {
      auth: 'workspace',
      safeToRepeat: true,
      destructive: true,
      exactText: true,
      maxBodyBytes: MAX_WRITE_BYTES,
    },
  ),

  sharedContext: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/shared-context',
      summary: 'Read the files that config.yaml lists under `shared_context`',
      description: 'The hub puts those of the workspaces above it first.',
      pathParams: workspaceParams,
      responses: { 200: z.array(textFile), 404: errorBody },
    },
    { auth: 'workspace' },
  ),
}));
