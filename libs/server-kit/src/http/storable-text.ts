import { isRecord } from '@ligand/std/json';
import { badRequest } from './http-error.js';

/** Far above any real document, and far below what overflows a stack here or in Postgres. */
const DEEPEST_NESTING = 128;

const UNSTORABLE = /[\0\p{Surrogate}]/gu;

/** Postgres cannot hold NUL or half a surrogate pair, so each becomes U+FFFD on the way in. */
export function storableText(text: string): string {
  return text.replace(UNSTORABLE, '\uFFFD');
}

/** Applies {@link storableText} to every string and key of a JSON value, and limits its nesting. */
export function storableJson(value: unknown, depth = 1): unknown {
  if (typeof value === 'string') return storableText(value);
  if (typeof value !== 'object' || value === null) return value;
  if (depth > DEEPEST_NESTING) {
    throw badRequest(
      `The JSON is nested more than ${DEEPEST_NESTING} levels deep.`,
      'Flatten it, or send it as text.',
    );
  }
  if (!isRecord(value)) return (value as unknown[]).map((item) => storableJson(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [storableText(key), storableJson(item, depth + 1)]),
  );
}
