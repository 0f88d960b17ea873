import { z } from 'zod';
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
});

/** What became of each workspace of a bundle. */
export interface ImportedBundle extends z.output<typeof importedFields> {
  children?: ImportedBundle[] | undefined;
}

export const importedBundle: z.ZodType<ImportedBundle, ImportedBundle> = importedFields
  .extend({ children: z.array(z.lazy(() => importedBundle)).optional() })
  .meta({ id: 'ImportedBundle' });
