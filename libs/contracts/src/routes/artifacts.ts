import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openEnum, openObject } from '../wire/open.js';
import { timestamp, workspaceParams } from '../wire/scalars.js';

const repositoryName = z
  .string()
  .regex(
    /^[A-Za-z0-9][\w-]{0,62}$/,
    'must be 1 to 63 letters, digits, "_" or "-", and start with a letter or digit',
  );
const tokenScope = z.enum(['read', 'write']);

const repositorySettings = z.object({
  description: z.string().optional(),
  read_only: z.boolean().optional(),
});

const described = openObject({
  remote_url: z.string().optional(),
  description: z.string().optional(),
  created_at: timestamp,
  updated_at: timestamp,
});

const artifact = described
  .extend({
    id: z.string(),
    workspace_id: z.string(),
    cf_repo_name: z.string(),
    cf_namespace: z.string(),
  })
  .meta({ id: 'Artifact' });

const repository = described
  .extend({ name: z.string(), id: z.string().optional(), read_only: z.boolean().optional() })
  .meta({ id: 'ArtifactRepository' });

const cloudflareErrors = { 502: errorBody, 503: errorBody };

/** A workspace's git repository at Cloudflare. A server without credentials for it answers 503. */
export const artifactRoutes = defineGroup(() => ({
  create: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/artifacts',
      summary: 'Create or import a git repository for a workspace',
      pathParams: workspaceParams,
      body: repositorySettings.extend({
        name: repositoryName.optional().describe('`molecule-ws-<id>` by default.'),
        import_url: z.string().startsWith('https://').optional(),
        import_branch: z.string().optional(),
        import_depth: z.int().optional(),
      }),
      responses: { 201: artifact, 409: errorBody, ...cloudflareErrors },
    },
    { auth: 'workspace' },
  ),

  get: defineRoute(
    {
      method: 'GET',
      path: '/workspaces/:id/artifacts',
      summary: "Read a workspace's git repository",
      pathParams: workspaceParams,
      responses: {
        200: openObject({
          artifact,
          cf_status: openEnum(['ok', 'unavailable']),
          cf_repo: repository.optional(),
          cf_error: z.string().optional(),
        }),
        404: errorBody,
        ...cloudflareErrors,
      },
    },
    { auth: 'workspace' },
  ),

  fork: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/artifacts/fork',
      summary: "Fork a workspace's git repository",
      pathParams: workspaceParams,
      body: repositorySettings.extend({
        name: repositoryName,
        default_branch_only: z.boolean().optional(),
      }),
      responses: {
        201: openObject({ fork: repository, object_count: z.int(), remote_url: z.string() }),
        404: errorBody,
        ...cloudflareErrors,
      },
    },
    { auth: 'workspace' },
  ),

  createToken: defineRoute(
    {
      method: 'POST',
      path: '/workspaces/:id/artifacts/token',
      summary: "Issue a short-lived git credential for a workspace's repository",
      pathParams: workspaceParams,
      body: z.object({
        scope: tokenScope.optional().describe('`write` by default.'),
        ttl: z.int().optional().describe('In seconds: an hour by default, a week at most.'),
      }),
      responses: {
        201: openObject({
          token_id: z.string(),
          token: z.string().describe('Shown this once.'),
          scope: openEnum(tokenScope.options),
          expires_at: timestamp,
          clone_url: z.string(),
          message: z.string(),
        }),
        404: errorBody,
        ...cloudflareErrors,
      },
    },
    { auth: 'workspace' },
  ),
}));
