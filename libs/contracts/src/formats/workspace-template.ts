import * as z from 'zod';
import { filled, mapping, runtime, tier, unchecked, withUnchecked } from './rules.js';

/** The `config.yaml` of a workspace template. */
export const workspaceTemplateSchema: z.ZodType = mapping(
  withUnchecked(
    {
      name: filled,
      runtime,
      tier: tier.optional(),
      runtime_config: mapping({
        required_env: z.array(unchecked(z.string())).nullish(),
        timeout: z.number().nullish(),
      }).nullish(),
    },
    {
      description: z.string(),
      model: z.string(),
      role: z.string(),
      rbac: z.object({
        roles: z.union([z.string(), z.array(z.string())]).optional(),
        allowed_actions: z.record(z.string(), z.unknown()).optional(),
      }),
      effort: z.enum(['low', 'medium', 'high', 'xhigh', 'max']),
      task_budget: z.union([z.literal(0), z.int().min(20_000)]),
    },
  ),
);
