import * as z from 'zod';
import { openObject } from './open.js';
import { requiredText } from './scalars.js';

/** A variable that must be set, or a group of which one must be. */
export const envRequirement = z
  .union([z.string(), openObject({ any_of: z.array(z.string()) })])
  .meta({ id: 'EnvRequirement' });

const text = z.string().optional();
const texts = z.array(z.string()).optional();
const memories = z.array(z.object({ content: text, scope: text })).optional();

const envNeeds = {
  required_env: z.array(envRequirement).optional(),
  recommended_env: z.array(envRequirement).optional(),
};

export const orgDefaults = z
  .object({
    runtime: text,
    tier: z.int().optional(),
    model: text,
    plugins: texts.describe('Added to the defaults. A leading `!` or `-` takes one away.'),
    initial_prompt: text,
    initial_prompt_file: text,
    idle_prompt: text,
    idle_prompt_file: text,
    idle_interval_seconds: z.int().optional(),
    category_routing: z.record(z.string(), z.array(z.string())).optional(),
    initial_memories: memories,
  })
  .meta({ id: 'OrgDefaults' });

export const nodeFields = orgDefaults.extend({
  name: text,
  role: text,
  template: text,
  files_dir: text,
  system_prompt: text,
  workspace_dir: text,
  workspace_access: text,
  max_concurrent_tasks: z.int().optional(),
  external: z.boolean().optional(),
  url: text,
  canvas: z.object({ x: z.number().optional(), y: z.number().optional() }).optional(),
  ...envNeeds,
  schedules: z
    .array(
      z.object({
        name: text,
        cron_expr: text,
        timezone: text,
        prompt: text,
        prompt_file: text,
        enabled: z.boolean().optional(),
      }),
    )
    .optional(),
  channels: z
    .array(
      z.object({
        type: text,
        config: z.record(z.string(), z.string()).optional(),
        allowed_users: texts,
        enabled: z.boolean().optional(),
      }),
    )
    .optional(),
});

/** A workspace in an org template, with those under it. */
export interface OrgNode extends z.output<typeof nodeFields> {
  children?: OrgNode[] | undefined;
}

export const orgNode: z.ZodType<OrgNode, OrgNode> = nodeFields
  .extend({ children: z.array(z.lazy(() => orgNode)).optional() })
  .meta({ id: 'OrgNode' });

export const orgFields = z.object({
  name: requiredText,
  description: text,
  defaults: orgDefaults.optional(),
  global_memories: memories,
  ...envNeeds,
});

/** A whole team, to be created in one call. */
export interface OrgTemplate extends z.output<typeof orgFields> {
  workspaces?: OrgNode[] | undefined;
}

export const orgTemplate: z.ZodType<OrgTemplate, OrgTemplate> = orgFields
  .extend({ workspaces: z.array(orgNode).optional() })
  .meta({ id: 'OrgTemplate' });

export type EnvRequirement = z.output<typeof envRequirement>;
