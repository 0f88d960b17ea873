import { createClient } from '@ligand/client';
import { LigandError } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';

// Each check gives the problems of one setting. No value is repeated: it may be a misplaced token.

export function urlProblems(name: string, url: string | undefined): string[] {
  if (!url) return [`${name} is not set`];
  try {
    createClient({ baseUrl: url });
    return [];
  } catch {
    return [`${name} must be an http or https address, with no user name, query or fragment`];
  }
}

export function idProblems(
  name: string,
  id: string | undefined,
  earlier: unknown[] = [],
): string[] {
  if (!id) return [`${name} is not set`];
  if (!uuid.safeParse(id).success) return [`${name} must be a UUID`];
  return earlier.includes(id) ? [`${name} repeats the id of entry ${earlier.indexOf(id)}`] : [];
}

export function tokenProblems(name: string, token: string | undefined): string[] {
  return token && /[^\x21-\x7e]/.test(token)
    ? [`${name} has a space, a line break or a character outside ASCII in it`]
    : [];
}

/** Reports every problem at once, so that one round of edits is enough. */
export function refuseProblems(problems: readonly string[], hint: string): void {
  if (problems.length === 0) return;
  throw new LigandError({
    code: 'invalid_config',
    message: `The agent's settings are not valid: ${[...new Set(problems)].join('; ')}.`,
    hint,
  });
}

/** Text without the space around it, or undefined for anything blank. */
export function trimmed(value: unknown): string | undefined {
  return (typeof value === 'string' && value.trim()) || undefined;
}
