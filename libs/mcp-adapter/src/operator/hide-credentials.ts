import { LigandError } from '@ligand/contracts';
import { isRecord } from '@ligand/std/json';

export const HIDDEN = '[credential hidden]';

const CREDENTIAL_NAME = /(token|secret|password|api[_-]?key|authorization|webhook_?url)$/i;
/** Anything shorter is a word that ordinary text may hold by chance. */
const SHORTEST_TOKEN = 8;

/** Whether a field or file of this name holds a credential. */
export const namesCredential = (name: string): boolean => CREDENTIAL_NAME.test(name);

/** JSON without the text of any field that is named like a credential. */
export function showJson(value: unknown, indent = 2): string {
  function hide(this: Record<string, unknown>, name: string, field: unknown): unknown {
    // A key-value entry and a file have their name in a field beside their text.
    const label = name === 'value' ? this.key : name === 'content' ? this.path : name;
    const isCredential = typeof label === 'string' && namesCredential(label);
    return isCredential && typeof field === 'string' && field !== '' ? HIDDEN : field;
  }
  return JSON.stringify(value ?? null, hide, indent);
}

/** Takes the server's own token out of a text, wherever a platform has echoed or stored it. */
export function hideToken(text: string, token: string | undefined): string {
  if (!token || token.length < SHORTEST_TOKEN) return text;
  return text.replaceAll(token, HIDDEN).replaceAll(JSON.stringify(token).slice(1, -1), HIDDEN);
}

/** A model that edits a result and writes it back would replace the credential with its mask. */
export function refuseHidden(args: Record<string, unknown>): void {
  const name = Object.keys(args).find((key) => holdsMask(args[key]));
  if (name === undefined) return;
  throw new LigandError({
    code: 'invalid_arguments',
    message: `${name} holds "${HIDDEN}", which would overwrite the real value.`,
    hint: 'Leave that field out, or ask your user for the value.',
  });
}

function holdsMask(value: unknown): boolean {
  if (typeof value === 'string') return value.includes(HIDDEN);
  return (Array.isArray(value) || isRecord(value)) && Object.values(value).some(holdsMask);
}
