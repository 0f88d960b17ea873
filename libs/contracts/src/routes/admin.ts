import * as z from 'zod';
import { memoryKind, memorySource } from '../memory/wire.js';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openEnum, openObject } from '../wire/open.js';
import { timestamp, workspaceParams } from '../wire/scalars.js';
import { memoryScope, scopedMemory } from '../wire/scoped-memory.js';

const names = z.array(z.string());

/** What the hub adds, so that an import restores a memory whole and in the right place. */
const particulars = z
  .object({
    workspace_id: z.string(),
    workspace_path: names.describe('The names from the root down to the workspace.'),
    team_id: z.string().describe('The head of the team that holds a TEAM memory.'),
    team_path: names,
    kind: openEnum(memoryKind.options),
    source: openEnum(memorySource.options),
    pin: z.boolean(),
    expires_at: z.string().nullable(),
  })
  .partial().shape;

const importProblem = openObject({ index: z.int(), error: z.string(), hint: z.string() });

const exportedMemory = scopedMemory
  .pick({ id: true, content: true, scope: true, namespace: true, created_at: true })
  .extend({ workspace_name: z.string(), ...particulars })
  .meta({ id: 'ExportedMemory' });

// An entry with a bad scope or time is counted in the answer, and the others are still imported.
const memoryToImport = z
  .object({
    id: z.string(),
    content: z.string(),
    scope: openEnum(memoryScope.options),
    workspace_name: z.string(),
    namespace: z.string().optional().describe('`general` by default.'),
    created_at: z.string().optional().describe('An RFC 3339 time. Now by default.'),
    ...particulars,
  })
  .partial();

const runtimes = z.array(z.string());
const refreshedImages = openObject({
  pulled: runtimes,
  failed: runtimes,
  recreated: runtimes,
}).meta({ id: 'RefreshedImages' });

const githubTokenAnswers = {
  200: openObject({ token: z.string(), expires_at: timestamp }).meta({ id: 'GithubToken' }),
  404: errorBody,
};

export const adminRoutes = defineGroup(() => ({
  exportMemories: defineRoute(
    {
      method: 'GET',
      path: '/admin/memories/export',
      summary: 'Export every scoped memory, oldest first',
      responses: { 200: z.array(exportedMemory) },
    },
    { auth: 'admin', timeoutMs: 600_000 },
  ),

  importMemories: defineRoute(
    {
      method: 'POST',
      path: '/admin/memories/import',
      summary: 'Import scoped memories, matching workspaces by name',
      description:
        'An unknown name or a duplicate is skipped. A bad scope or time counts as an error.',
      body: z.array(memoryToImport),
      responses: {
        200: openObject({
          imported: z.int(),
          skipped: z.int(),
          errors: z.int(),
          total: z.int(),
          problems: z
            .array(importProblem)
            .optional()
            .describe('Why the first 100 that failed did so.'),
        }),
      },
    },
    { auth: 'admin', maxBodyBytes: 256 * 1024 * 1024, timeoutMs: 3_600_000 },
  ),

  reportBootstrapFailure: defineRoute(
    {
      method: 'POST',
      path: '/admin/workspaces/:id/bootstrap-failed',
      summary: 'Mark a workspace that is still provisioning as failed',
      pathParams: workspaceParams,
      body: z.object({
        error: z.string().optional(),
        log_tail: z.string().optional().describe('The last 8192 bytes are kept.'),
      }),
      responses: { 200: openObject({ ok: z.boolean(), no_change: z.boolean().optional() }) },
    },
    { auth: 'admin', safeToRepeat: true },
  ),

  refreshImages: defineRoute(
    {
      method: 'POST',
      path: '/admin/workspace-images/refresh',
      summary: "Pull the runtimes' images, and recreate their containers",
      query: z.object({
        runtime: z.string().optional().describe('Only this one.'),
        recreate: z.boolean().optional().describe('True by default.'),
      }),
      body: noBody,
      responses: {
        200: refreshedImages,
        400: errorBody.extend({ known_runtimes: runtimes.optional() }),
        500: errorBody.extend({ partial_result: refreshedImages.optional() }),
      },
    },
    {
      auth: 'admin',
      destructive: true,
      timeoutMs: 600_000,
      ignoredWhenInvalid: ['query.recreate'],
    },
  ),

  githubToken: defineRoute(
    {
      method: 'GET',
      path: '/admin/github-installation-token',
      summary: "Get a token of the server's GitHub App",
      responses: githubTokenAnswers,
    },
    { auth: 'admin' },
  ),

  workspaceGithubToken: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/github-installation-token',
      summary: "Get a token of the server's GitHub App, as a workspace",
      pathParams: workspaceParams,
      responses: githubTokenAnswers,
    },
    { auth: 'workspace' },
  ),
}));
