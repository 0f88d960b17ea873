import * as z from 'zod';
import { mapping, REQUIRED, rule, runtime, textFault, unchecked, withUnchecked } from './rules.js';

const HASH = /^[0-9a-f]{64}$/;

const names = z.array(unchecked(z.string())).optional();

/** `plugin.yaml`. */
export const pluginManifestSchema: z.ZodType = mapping(
  withUnchecked(
    {
      name: rule(
        (name) =>
          name == null || (typeof name === 'string' && !name.trim()) ? REQUIRED : textFault(name),
        { type: 'string', pattern: '\\S' },
      ),
      tags: names,
      skills: names.describe('Folders in skills/.'),
      rules: names.describe('Files of text that is always in force.'),
      prompt_fragments: names,
      runtimes: z.array(runtime).optional().describe('Leave it out to offer the plugin to all.'),
      sha256: rule(
        (hash) =>
          !(typeof hash === 'string' && HASH.test(hash)) && 'must be 64 lower-case hex digits',
        { type: 'string', pattern: HASH.source },
      )
        .nullish()
        .describe('What `ligand plugin hash` prints.'),
    },
    { version: z.string(), description: z.string(), author: z.string() },
  ),
);
