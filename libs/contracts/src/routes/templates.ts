import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { requiredText } from '../wire/scalars.js';
import { MAX_WRITE_BYTES } from './files.js';

const MOST_FILES = 200;

const template = openObject({
  id: z.string().describe('What a new workspace names as its `template`.'),
  name: z.string(),
  description: z.string(),
  tier: z.int(),
  runtime: z.string(),
  model: z.string(),
  skills: z.array(z.string()).nullable(),
  skill_count: z.int(),
  models: z
    .array(
      openObject({
        id: z.string(),
        name: z.string().optional(),
        required_env: z.array(z.string()).optional(),
      }),
    )
    .optional(),
  required_env: z.array(z.string()).optional(),
  provision_timeout_seconds: z.int().optional(),
}).meta({ id: 'Template' });

export const templateRoutes = defineGroup(() => ({
  list: defineRoute(
    {
      method: 'GET',
      path: '/templates',
      summary: "List the server's workspace templates",
      responses: { 200: z.array(template) },
    },
    { auth: 'admin' },
  ),

  import: defineRoute(
    {
      method: 'POST',
      path: '/templates/import',
      summary: 'Make a workspace template from files',
      description: 'A missing `config.yaml` is written for it.',
      body: z.object({
        name: requiredText,
        files: z
          .record(z.string(), z.string())
          .refine(
            (files) => Object.keys(files).length <= MOST_FILES,
            `must hold at most ${MOST_FILES} files`,
          )
          .describe('The content of each file, by relative path.'),
      }),
      responses: {
        201: acknowledgement('imported').extend({ id: z.string(), name: z.string() }),
        409: errorBody.extend({ id: z.string() }),
      },
    },
    { auth: 'admin', exactText: true, maxBodyBytes: MAX_WRITE_BYTES },
  ),
}));
