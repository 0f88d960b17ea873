import { inspect, isDeepStrictEqual } from 'node:util';
import { LigandError } from '@ligand/contracts';

const LONGEST_QUOTE = 200;

/** Fails the check that is running. */
export function fail(message: string): never {
  throw new LigandError({
    code: 'not_conformant',
    message,
    hint: 'Correct the plugin and check it again.',
  });
}

/** Fails the check unless the plugin gave what was expected. */
export function same(what: string, actual: unknown, expected: unknown): void {
  if (!isDeepStrictEqual(actual, expected))
    fail(`${what}: expected ${quote(expected)}, got ${quote(actual)}.`);
}

/** A value on one short line. */
export function quote(value: unknown): string {
  const text = inspect(value, { depth: 4, breakLength: Infinity, compact: true });
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
