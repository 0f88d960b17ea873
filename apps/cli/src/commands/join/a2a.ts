import { printable } from '@ligand/cli-adapter/internal';
import { LigandError } from '@ligand/contracts';
import { connectAsAdmin, type HubChoice } from '../../connect-as-admin.js';
import { findParent, findWorkspace } from '../../find-workspace.js';
import { printResult } from '../../print-result.js';
import { readStdin } from '../../read-stdin.js';

export interface JoinA2aFlags extends HubChoice {
  a2a: string;
  credentialStdin?: boolean;
  parent?: string;
  role?: string;
  json?: boolean;
}

/** Adds a standard A2A server as a member, or gives one that has joined its new address. */
export async function runJoinA2a(name: string, flags: JoinA2aFlags): Promise<void> {
  const credential = flags.credentialStdin ? await readCredential() : undefined;
  const { url, admin } = await connectAsAdmin(flags);
  const all = await admin.workspaces.list();
  const parent = flags.parent === undefined ? undefined : findParent(all, flags.parent);
  const known = findWorkspace(all, name, parent?.id);
  if (known && known.runtime !== 'a2a') {
    throw new LigandError({
      code: 'name_taken',
      message: `"${known.name}" is taken by an agent that is not an A2A server.`,
      hint: 'Choose another name.',
    });
  }
  const body = { url: flags.a2a, name, role: flags.role, credential };
  const joined = await admin.standardA2a
    .join({ body: { ...body, parent_id: parent?.id, workspace_id: known?.id } })
    .catch((error: unknown) => {
      if (!(error instanceof LigandError) || error.code !== 'credential_refused') throw error;
      const hint = `${error.hint} Pipe it in with --credential-stdin.`;
      throw new LigandError({ code: error.code, message: error.message, hint });
    });

  const parent_id = parent?.id ?? known?.parent_id ?? null;
  await printResult(
    flags,
    { ...joined, parent_id, created: !known },
    `${printable(joined.name)} ${known ? 'is updated on' : 'has joined'} the hub at ${url}.\n` +
      `The hub calls it at ${printable(joined.url)}, in A2A ${joined.protocol_version} over ${joined.transport}.`,
  );
}

async function readCredential(): Promise<string> {
  const credential = process.stdin.isTTY ? '' : (await readStdin()).trim();
  if (credential) return credential;
  throw new LigandError({
    code: 'invalid_arguments',
    message: '--credential-stdin was given, but nothing was piped in.',
    hint: 'Add `< FILE`, for a file that holds the credential.',
  });
}
