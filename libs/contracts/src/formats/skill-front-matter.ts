import * as z from 'zod';
import { isEmpty, mapping, REQUIRED, rule, textFault, withUnchecked } from './rules.js';

export const SKILL_NAME_PATTERN: RegExp = /^[a-z0-9]+(?:-[a-z0-9]+)*$/;

/** The most code points in each field of a skill. */
export const skillLimits = { name: 64, description: 1024, compatibility: 500 } as const;

const requiredText = (maxLength: number): z.ZodType =>
  rule((value) => (isEmpty(value) ? REQUIRED : textFault(value, maxLength)), {
    type: 'string',
    minLength: 1,
    maxLength,
  });

const texts = z.array(z.string());

/** The front matter of a `SKILL.md`. */
export const skillFrontMatterSchema: z.ZodType = mapping(
  withUnchecked(
    {
      name: requiredText(skillLimits.name)
        .refine(
          (name) => typeof name !== 'string' || !name || SKILL_NAME_PATTERN.test(name),
          'must be lower-case letters and digits, joined by single hyphens',
        )
        .meta({
          type: 'string',
          maxLength: skillLimits.name,
          pattern: SKILL_NAME_PATTERN.source,
          description: "The name of the skill's folder.",
        }),
      description: requiredText(skillLimits.description),
      compatibility: rule((value) => textFault(value, skillLimits.compatibility), {
        type: 'string',
        maxLength: skillLimits.compatibility,
      }).nullish(),
      metadata: z.record(z.string(), z.unknown()).nullish(),
      'allowed-tools': z
        .union([z.string(), texts], 'must be a list of tools, or one text of them')
        .nullish(),
      license: z.string().nullish(),
    },
    { runtime: z.union([z.string(), texts]), tags: texts, examples: texts },
  ),
);
