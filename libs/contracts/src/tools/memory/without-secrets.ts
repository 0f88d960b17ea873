import { redact, type Redaction } from '@ligand/redact';
import type { ToolOutput } from '../define-tool.js';
import type { ToolContext } from '../tool-context.js';

/** Takes credentials out of a memory before it leaves the agent's machine. */
export function withoutSecrets({ guard }: Pick<ToolContext, 'guard'>, written: string): Redaction {
  const withoutOwn = guard?.redact(written) ?? written;
  const { text, removed } = redact(withoutOwn, () => '[REDACTED]');
  return { text, removed: withoutOwn === written ? removed : ['WORKSPACE_TOKEN', ...removed] };
}

/** What a writer is told if its memory was not stored as written. */
export interface RedactionNotice {
  /** The kind of each credential that was removed. */
  redacted?: string[];
  note?: string;
}

/** The result of a write. */
export function savedOutput<Saved extends object>(
  saved: Saved,
  redacted: string[],
): ToolOutput<Saved & RedactionNotice> {
  if (redacted.length === 0) return { text: JSON.stringify(saved), data: saved };
  const count = redacted.length === 1 ? '1 credential was' : `${redacted.length} credentials were`;
  const note = `${count} removed before saving (${[...new Set(redacted)].join(', ')}). Record where a secret is kept, not its value.`;
  const data = { ...saved, redacted, note };
  return { text: JSON.stringify(data), data, note };
}
