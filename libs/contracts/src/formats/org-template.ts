import * as z from 'zod';
import { nodeFields, orgDefaults, orgFields } from '../wire/org.js';
import { workspaceAccess } from '../wire/workspace-fields.js';
import { channelConfigSchema } from './channel-config.js';
import {
  anything,
  filled,
  FILLED_JSON,
  isEmpty,
  mapping,
  oneOf,
  rule,
  runtimeOrEmpty,
  tier,
  withUnchecked,
  type Link,
} from './rules.js';

// The import route's wire types give every field. Only the rules of a verdict are added here.

const hasJson = (key: string): Record<string, unknown> => ({
  required: [key],
  properties: { [key]: FILLED_JSON },
});

const MOUNTED: unknown[] = workspaceAccess.exclude(['none']).options;

const mountNeedsFolder: Link = {
  faults: (node) =>
    MOUNTED.includes(node.workspace_access) && isEmpty(node.workspace_dir)
      ? [{ path: ['workspace_dir'], message: `is required for ${MOUNTED.join(' and ')} access` }]
      : [],
  json: {
    if: { required: ['workspace_access'], properties: { workspace_access: { enum: MOUNTED } } },
    then: hasJson('workspace_dir'),
  },
};

const externalNeedsUrl: Link = {
  faults: (node) =>
    !isEmpty(node.external) && isEmpty(node.url)
      ? [{ path: ['url'], message: 'is required for an external workspace' }]
      : [],
  json: { if: hasJson('external'), then: hasJson('url') },
};

const needsPrompt: Link = {
  faults: (fields) =>
    isEmpty(fields.prompt) && isEmpty(fields.prompt_file)
      ? [{ path: ['prompt'], message: 'is required, or else prompt_file' }]
      : [],
  json: { anyOf: [hasJson('prompt'), hasJson('prompt_file')] },
};

const schedule = mapping(
  withUnchecked(
    { cron_expr: filled, prompt: anything, prompt_file: anything },
    nodeFields.shape.schedules.unwrap().element.shape,
  ),
  { links: [needsPrompt] },
);

const { plugins } = nodeFields.shape;

const node: z.ZodType = mapping(
  withUnchecked(
    {
      name: filled,
      tier: tier.optional(),
      runtime: runtimeOrEmpty.optional(),
      workspace_access: oneOf(workspaceAccess.options).nullish(),
      workspace_dir: anything,
      channels: z.array(channelConfigSchema).nullish(),
      schedules: z.array(schedule).nullish(),
      plugins: rule((value) => !plugins.safeParse(value).success && 'must be a list of names', {
        type: 'array',
        items: { type: 'string' },
        description: plugins.description,
      }).nullish(),
      external: anything,
      url: anything,
      children: z.array(z.lazy(() => node)).nullish(),
    },
    nodeFields.shape,
  ),
  { links: [mountNeedsFolder, externalNeedsUrl] },
);

/** `org.yaml`. */
export const orgTemplateSchema: z.ZodType = mapping(
  withUnchecked(
    {
      name: filled,
      defaults: mapping(withUnchecked({}, orgDefaults.shape)).nullish(),
      workspaces: z.array(node).min(1, 'must list at least one workspace'),
    },
    orgFields.shape,
  ),
);
