import { LigandError } from '@ligand/contracts';
import type { ClientOptions } from './options.js';

const HEADER_WORD = /^[\x21-\x7e]+$/;

/** The headers that say who is calling. Every request gets them here, and nowhere else. */
export async function credentialHeaders(options: ClientOptions): Promise<Record<string, string>> {
  const token = typeof options.token === 'function' ? await options.token() : options.token;
  return identityHeaders({ ...options, token });
}

/** The headers that a client with these options sends, for a request that you make yourself. */
export function identityHeaders(
  options: Omit<ClientOptions, 'token'> & { token?: string },
): Record<string, string> {
  const origin = options.origin === undefined ? new URL(options.baseUrl).origin : options.origin;
  return {
    ...header('authorization', 'token', options.token, 'Bearer '),
    ...header('x-workspace-id', 'workspace id', options.workspaceId),
    ...header('x-molecule-org-id', 'organisation id', options.orgId),
    ...header('origin', 'origin', origin ?? undefined),
  };
}

function header(
  name: string,
  label: string,
  value: string | undefined,
  prefix = '',
): Record<string, string> {
  const word = value?.trim();
  if (!word) return {};
  if (HEADER_WORD.test(word)) return { [name]: prefix + word };
  // Checked here because fetch would quote the value, token and all, in its own error.
  throw new LigandError({
    code: 'invalid_config',
    message: `The ${label} has a space, a line break or a character outside ASCII in it.`,
    hint: 'Copy it again, with nothing around it.',
  });
}
