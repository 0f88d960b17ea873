import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { opaqueJson, opaqueObject } from './scalars.js';

const files = z.record(z.string(), z.string());

const skill = openObject({
  id: z.string(),
  name: z.string(),
  description: z.string(),
  files: files,
});
const tool = openObject({ id: z.string(), config: opaqueObject });

const memory = openObject({
  content: z.string(),
  scope: z.string().optional(),
  namespace: z.string().optional(),
  kind: z.string().optional(),
  source: z.string().optional(),
  pin: z.boolean().optional(),
  created_at: z.string().optional(),
  expires_at: z.string().optional(),
});

const schedule = openObject({
  name: z.string().optional(),
  cron_expr: z.string(),
  timezone: z.string().optional(),
  prompt: z.string(),
  enabled: z.boolean().optional(),
  author: openEnum(['agent']).optional().describe('Present if the agent wrote the prompt.'),
});

const plugin = openObject({
  source: z.string(),
  archive: z
    .string()
    .optional()
    .describe('A gzipped tar, in base64. Without it, `source` is fetched.'),
});

/** What the hub adds, so that an import gives the same team. */
const hubFields = z
  .object({
    runtime: z.string().describe('Wins over the one in `config.yaml`.'),
    max_concurrent_tasks: z.int(),
    budget_limit: z.int().nullable(),
    canvas: z.object({ x: z.number(), y: z.number() }),
    config: opaqueObject.describe('The settings document.'),
    memories: z.array(memory).describe('Those that the workspace wrote.'),
    schedules: z.array(schedule),
    plugins: z.array(plugin),
    secret_keys: z.array(z.string()).describe('The names of its secrets, without their values.'),
  })
  .partial().shape;

const bundleFields = openObject({
  schema: openEnum(['1.0']),
  id: z.string(),
  name: z.string(),
  description: z.string().describe("The workspace's role."),
  tier: z.int(),
  model: z.string(),
  system_prompt: z.string(),
  skills: z.array(skill),
  tools: z.array(tool),
  prompts: files.describe('By file name. `config.yaml` is among them.'),
  agent_card: opaqueJson,
  author: z.string(),
  version: z.string(),
  ...hubFields,
});

/** A workspace and everything under it, as it is exported. */
export interface Bundle extends z.output<typeof bundleFields> {
  sub_workspaces: Bundle[];
}

export const bundle: z.ZodType<Bundle, Bundle> = bundleFields
  .extend({ sub_workspaces: z.array(z.lazy(() => bundle)) })
  .meta({ id: 'Bundle' });

const draftFields = bundleFields
  .extend({
    skills: z.array(skill.partial()),
    tools: z.array(tool.partial()),
  })
  .partial();

/** A bundle to import. Any field may be left out. */
export interface BundleDraft extends z.output<typeof draftFields> {
  sub_workspaces?: BundleDraft[] | undefined;
}

export const bundleDraft: z.ZodType<BundleDraft, BundleDraft> = draftFields
  .extend({ sub_workspaces: z.array(z.lazy(() => bundleDraft)).optional() })
  .meta({ id: 'BundleDraft' });

const importedFields = openObject({
  workspace_id: z.string(),
  name: z.string(),
  status: openEnum(['provisioning', 'failed']),
  error: z.string().optional(),
  warnings: z
    .array(z.string())
    .optional()
    .describe('What was left out of the team. On the top one.'),
  missing_secrets: z
    .array(z.string())
    .optional()
    .describe('Those of `secret_keys` that have to be set again.'),
});

/** What became of each workspace of a bundle. */
export interface ImportedBundle extends z.output<typeof importedFields> {
  children?: ImportedBundle[] | undefined;
}

export const importedBundle: z.ZodType<ImportedBundle, ImportedBundle> = importedFields
  .extend({ children: z.array(z.lazy(() => importedBundle)).optional() })
  .meta({ id: 'ImportedBundle' });
