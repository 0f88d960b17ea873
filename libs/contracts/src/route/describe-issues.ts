import type * as z from 'zod';

const MOST_ISSUES_SHOWN = 5;

/** Says which fields a schema refused and why, without repeating their values, which may be secret. */
export function describeIssues(error: z.ZodError, root?: string): string {
  const shown = error.issues.slice(0, MOST_ISSUES_SHOWN).map((issue) => {
    const field = [...(root ? [root] : []), ...issue.path.map(String)].join('.');
    const reason = reasonOf(issue);
    return field ? `${field}: ${reason}` : reason;
  });
  const hidden = error.issues.length - shown.length;
  return shown.join('; ') + (hidden > 0 ? `; and ${hidden} more` : '');
}

/** Why a schema refused one field. */
export function reasonOf({ message }: z.core.$ZodIssue): string {
  return message
    .replace(/^Invalid input: /, '')
    .replace(/^expected .*, received undefined$/, 'is required');
}
