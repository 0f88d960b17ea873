import * as z from 'zod';
import { openObject } from './open.js';
import { requiredText } from './scalars.js';

/** A plugin as its `plugin.yaml` describes it. */
export const plugin = openObject({
  name: z.string(),
  version: z.string(),
  description: z.string(),
  author: z.string(),
  tags: z.array(z.string()).nullable(),
  skills: z.array(z.string()).nullable(),
  runtimes: z.array(z.string()).nullable().describe('None means all.'),
  supported_on_runtime: z.boolean().optional().describe('Present on an installed plugin.'),
  warnings: z.array(z.string()).optional().describe('What was left out of it. Hub only.'),
}).meta({ id: 'Plugin' });

/** A plugin's name, which is also its folder's. */
export const pluginName = requiredText.refine(
  (name) => !/[/\\]|\.\./.test(name),
  'must not contain "/", "\\" or ".."',
);

export type Plugin = z.output<typeof plugin>;

/** On a download from the hub, says that these are the bytes that an install recorded. */
export const PLUGIN_RECORDED_HEADER = 'x-plugin-recorded';

/** On a download from the hub, what it left out: texts in URL encoding, with commas between. */
export const PLUGIN_WARNINGS_HEADER = 'x-plugin-warnings';
