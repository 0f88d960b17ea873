import * as z from 'zod';
import { accepted } from './accepted.js';
import { isMapping } from './yaml-values.js';

// The parts of the format schemas. A rule that Zod cannot express states its JSON Schema beside it.

type JsonSchema = Record<string, unknown>;

export const EMPTY_JSON: JsonSchema = { enum: [null, '', 0, false, [], {}] };
export const FILLED_JSON: JsonSchema = { not: EMPTY_JSON };
export const REQUIRED = 'is required and must not be empty';

export function isEmpty(value: unknown): boolean {
  return Array.isArray(value) || isMapping(value) ? Object.keys(value).length === 0 : !value;
}

/** One test that gives at most one message. */
export function rule(fault: (value: unknown) => string | false, json: JsonSchema): z.ZodType {
  return z
    .unknown()
    .superRefine((value, context) => {
      const message = fault(value);
      if (message) context.addIssue({ code: 'custom', message });
    })
    .meta(json);
}

export const anything: z.ZodType = z.unknown().optional();
export const filled: z.ZodType = rule((value) => isEmpty(value) && REQUIRED, FILLED_JSON);

const notOneOf = (names: readonly unknown[]): string => `must be one of ${names.join(', ')}`;

export function oneOf(values: readonly unknown[], shown = values): z.ZodType {
  return rule((value) => !values.includes(value) && notOneOf(shown), { enum: [...values] });
}

const RUNTIMES = [
  ...new Set(accepted.runtimes.flatMap((name) => [name, name.replaceAll('-', '_')])),
];

export const runtime: z.ZodType = oneOf(RUNTIMES, accepted.runtimes);
export const runtimeOrEmpty: z.ZodType = rule(
  (value) => !isEmpty(value) && !runtime.safeParse(value).success && notOneOf(accepted.runtimes),
  { anyOf: [{ enum: RUNTIMES }, EMPTY_JSON] },
);

export const tier: z.ZodType = rule(
  (value) =>
    !accepted.tiers.some((known) => known === value) &&
    `${notOneOf(accepted.tiers)}, as a number without quotes`,
  { enum: [...accepted.tiers] },
);

/** Says why a value is not text of at most `most` code points. */
export function textFault(value: unknown, most = Infinity): string | false {
  if (typeof value !== 'string') return 'must be text (quote it if it looks like something else)';
  return Array.from(value).length > most && `must be at most ${most} characters long`;
}

/** Editors complete and check such a field, but it never changes a verdict. */
export function unchecked(schema: z.ZodType): z.ZodType {
  return schema.optional().catch(undefined);
}

/** The fields that have rules, in the order of their errors, then the `others`, unchecked. */
export function withUnchecked(
  checked: z.ZodRawShape,
  others: Record<string, z.ZodType>,
): z.ZodRawShape {
  const rest = Object.entries(others).filter(([key]) => !(key in checked));
  return { ...checked, ...Object.fromEntries(rest.map(([key, field]) => [key, unchecked(field)])) };
}

/** A rule about several fields of one mapping. */
export interface Link {
  readonly faults: (fields: Record<string, unknown>) => { path: string[]; message: string }[];
  readonly json: JsonSchema;
}

/**
 * A mapping that allows unknown keys. Its errors come in the order of `shape`, and one with a key in
 * `stops` is the last.
 */
export function mapping(
  shape: z.ZodRawShape,
  { links = [], stops = [] }: { links?: Link[]; stops?: string[] } = {},
): z.ZodType {
  const keys = Object.keys(shape);
  const keyOf = ({ path }: z.core.$ZodRawIssue): string => String(path?.[0]);
  return z
    .looseObject(shape)
    .superRefine(
      (fields, { issues }) => {
        for (const fault of links.flatMap((link) => link.faults(fields))) {
          issues.push({ code: 'custom', input: fields, continue: true, ...fault });
        }
        issues.sort((a, b) => keys.indexOf(keyOf(a)) - keys.indexOf(keyOf(b)));
        const stop = issues.findIndex((at) => at.path?.length === 1 && stops.includes(keyOf(at)));
        if (stop >= 0) issues.length = stop + 1;
      },
      { when: ({ value }) => isMapping(value) },
    )
    .meta(links.length > 0 ? { allOf: links.map(({ json }) => json) } : {});
}
