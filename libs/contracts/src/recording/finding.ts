import type * as z from 'zod';
import { reasonOf } from '../route/describe-issues.js';

/** Something to say about one field of an exchange. It never repeats a value, which may be secret. */
export interface Finding {
  /** A `note` is about a value that breaks the contract in a way that Molecule is known to allow. */
  readonly kind: 'misfit' | 'note';
  /** Such as `request.query.limit` or `response.body.0.tier`. */
  readonly field: string;
  readonly reason: string;
}

export type Issue = z.core.$ZodIssue;

export const misfit = (field: string, reason: string): Finding => ({
  kind: 'misfit',
  field,
  reason,
});

export const note = (field: string, reason: string): Finding => ({ kind: 'note', field, reason });

export const fieldOf = (root: string, { path }: Issue): string =>
  [root, ...path.map(String)].join('.');

/** What a schema refuses in a value, field by field. */
export function issuesOf(schema: z.ZodType, value: unknown): Issue[] {
  return schema.safeParse(value).error?.issues.flatMap(insideUnion) ?? [];
}

export function misfitsOf(schema: z.ZodType, value: unknown, root: string): Finding[] {
  return issuesOf(schema, value).map((issue) => misfit(fieldOf(root, issue), reasonOf(issue)));
}

/** A union only says that nothing matched. Its nearest member can name the field. */
function insideUnion(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const [nearest = issue.errors[0]] = issue.errors
    .filter((issues) => issues.every(({ path }) => path.length > 0))
    .sort((a, b) => a.length - b.length);
  if (!nearest) return [issue];
  return nearest.flatMap((inner) =>
    insideUnion({ ...inner, path: [...issue.path, ...inner.path] }),
  );
}
