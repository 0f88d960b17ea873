import type { InboxMessage } from '@ligand/contracts';

/** A message's text, followed by where its files are. */
export function withAttachments({
  text,
  attachments = [],
}: Pick<InboxMessage, 'text' | 'attachments'>): string {
  if (attachments.length === 0) return text;
  const lines = attachments.map(
    ({ name, path, note, status }) =>
      `- ${JSON.stringify(name)}: ${path ?? `not on this machine (${note ?? status})`}`,
  );
  return `${text}\n\nAttached files:\n${lines.join('\n')}`;
}
