import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { envRequirement, orgTemplate } from '../wire/org.js';

const requirements = z.array(envRequirement);

const orgSummary = openObject({
  dir: z.string(),
  name: z.string(),
  description: z.string(),
  workspaces: z.int().describe('How many, at every depth.'),
  required_env: requirements,
  recommended_env: requirements,
}).meta({ id: 'OrgTemplateSummary' });

const importedOrg = openObject({
  org: z.string(),
  workspaces: z
    .array(
      openObject({
        id: z.string(),
        name: z.string(),
        tier: z.int(),
        channels: z.array(z.string()).optional(),
        plugins: z.array(z.string()).optional().describe('Those that were installed. Hub only.'),
        channels_skipped: z
          .array(openObject({ workspace: z.string(), type: z.string(), reason: z.string() }))
          .optional(),
      }),
    )
    .describe('Each parent comes before its children.'),
  count: z.int(),
  warnings: z.array(z.string()).optional().describe('What was left out, and why. Hub only.'),
}).meta({ id: 'ImportedOrg' });

export const orgRoutes = defineGroup(() => ({
  templates: defineRoute(
    {
      method: 'GET',
      path: '/org/templates',
      summary: "List the server's org templates",
      responses: { 200: z.array(orgSummary) },
    },
    { auth: 'admin' },
  ),

  import: defineRoute(
    {
      method: 'POST',
      path: '/org/import',
      summary: 'Create a team from an org template',
      description:
        'Every call creates new workspaces. The hub creates all or none. On Molecule, 207 means that it stopped partway and kept what it had made.',
      body: z
        .object({
          dir: z
            .string()
            .optional()
            .describe("One of the server's templates. Wins over `template`."),
          template: orgTemplate.optional(),
          force: z.boolean().optional().describe('Go on although required variables are missing.'),
          lenient: z
            .boolean()
            .optional()
            .describe(
              'Hub only: leave out the parts of `template` that cannot be used, with a warning for each, as it does for `dir`.',
            ),
        })
        .refine((body) => Boolean(body.dir) || body.template !== undefined, {
          path: ['template'],
          error: 'is required without dir',
        }),
      responses: {
        201: importedOrg,
        207: importedOrg.extend({ error: z.string() }),
        404: errorBody,
        412: errorBody.extend({
          missing_env: requirements,
          required_env: requirements,
          template: z.string(),
          suggestion: z.string(),
        }),
      },
    },
    { auth: 'admin', timeoutMs: 600_000, maxBodyBytes: 16 * 1024 * 1024 },
  ),
}));
