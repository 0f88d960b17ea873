import { defuseMemoryMarkers } from '@ligand/contracts/internal/memory';
import { timestamp } from '@ligand/contracts/routing';
import { redact, redactSecrets } from '@ligand/redact';
import { badRequest, storableText, tooLarge } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';

/** Keeps a memory's search index well inside Postgres's own limit. */
const MOST_CONTENT_BYTES = 100_000;

/** Takes out secrets and forged markers. Doing it twice changes nothing more. */
export const scrub = (text: string): string =>
  defuseMemoryMarkers(redactSecrets(storableText(text)));

/** Gives the text to store, or throws the reason why there is none. */
export function admitContent(text: string): string {
  if (text.trim() === '') throw badRequest('The memory is blank.', 'Give it some content.');
  // Redaction can lengthen a text, and what is stored has to fit through an import.
  return withinLimit(scrub(withinLimit(text)));
}

/** What a writer is told of the secrets that `admitContent` takes out. */
export function redactionReport(text: string): { redacted?: string[] } {
  const { removed } = redact(storableText(text));
  return removed.length > 0 ? { redacted: removed } : {};
}

function withinLimit(text: string): string {
  if (byteLength(text) <= MOST_CONTENT_BYTES) return text;
  throw tooLarge(
    `The memory is longer than ${MOST_CONTENT_BYTES} bytes.`,
    'Split it, or store a summary.',
  );
}

/** Gives a time in UTC. An empty one counts as absent. */
export function admitTime(field: string, text: string | null | undefined): string | undefined {
  const time = text?.trim().toUpperCase();
  if (!time) return undefined;
  const utc = timestamp.safeParse(time).success ? new Date(time).toISOString() : '';
  // Postgres has no year 0. A Date has no microseconds, so the fraction is carried over as text.
  if (/^(?!0000)\d{4}-/.test(utc))
    return `${utc.slice(0, 19)}${/\.\d{1,6}/.exec(time)?.[0] ?? ''}Z`;
  throw badRequest(`invalid ${field}`, 'Give an RFC 3339 time, such as 2030-01-31T09:00:00Z.');
}
