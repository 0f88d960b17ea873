import * as z from 'zod';
import { pathWithin } from './load-yaml.js';
import { filled, mapping, rule } from './rules.js';
import { isMapping } from './yaml-values.js';

/** Where a plugin in Claude Code's own layout has its manifest. */
export const CLAUDE_MANIFEST = '.claude-plugin/plugin.json';

const isPathOrInline = (entry: unknown): boolean =>
  typeof entry === 'string' ? pathWithin(entry) !== undefined : isMapping(entry);

const places = rule(
  (value) =>
    ![value].flat().every(isPathOrInline) && 'must be paths inside the plugin, or a mapping',
  {},
).nullish();

export const claudeManifestSchema: z.ZodType = mapping({
  name: filled.pipe(z.string()),
  commands: places,
  agents: places,
  skills: places,
  hooks: places,
  mcpServers: places,
});
