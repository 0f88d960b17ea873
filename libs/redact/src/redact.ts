import { inContexts } from './contexts.js';
import { knownForms } from './known-forms.js';
import { namedValues } from './named-values.js';
import type { Secret } from './secret.js';

export interface Redaction {
  readonly text: string;
  /** The kind of each credential that was taken out, in the order of the text. */
  readonly removed: string[];
}

/**
 * Replaces credentials, which it knows by their form or by what stands before them. Text is never
 * removed only for looking random: links, paths, ids and hashes do too.
 */
export function redact(
  text: string,
  mark: (kind: string) => string = (kind) => `[REDACTED:${kind}]`,
): Redaction {
  const secrets = merged([...knownForms(text), ...namedValues(text), ...inContexts(text)]);
  const parts = secrets.map(
    ({ kind, start }, index) => text.slice(secrets[index - 1]?.end ?? 0, start) + mark(kind),
  );
  return {
    text: parts.join('') + text.slice(secrets.at(-1)?.end ?? 0),
    removed: secrets.map(({ kind }) => kind),
  };
}

/** The text with `[REDACTED:KIND]` in place of each credential. */
export const redactSecrets = (text: string): string => redact(text).text;

/** Finds that overlap become one, of the first one's kind. */
function merged(found: Secret[]): Secret[] {
  const secrets: Secret[] = [];
  for (const secret of found.sort((a, b) => a.start - b.start)) {
    const last = secrets.at(-1);
    if (!last || secret.start >= last.end) secrets.push(secret);
    else secrets[secrets.length - 1] = { ...last, end: Math.max(last.end, secret.end) };
  }
  return secrets;
}
