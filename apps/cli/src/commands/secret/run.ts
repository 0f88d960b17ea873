import { createInterface } from 'node:readline';
import { printable, renderTable } from '@ligand/cli-adapter/internal';
import { LigandError } from '@ligand/contracts';
import { connectToAgent } from '../../connect-to-team.js';
import type { HubFlags } from '../../hub-options.js';
import { printResult } from '../../print-result.js';
import { readStdin } from '../../read-stdin.js';
import { suggest } from '../../suggest.js';

export async function setSecret(wanted: string, key: string, flags: HubFlags): Promise<void> {
  if (key.includes('=')) {
    throw new LigandError({
      code: 'invalid_request',
      message: 'The name of a secret has no "=".',
      hint: 'Give the name alone. The value is asked for, or read from stdin.',
    });
  }
  const { admin, name, params } = await connectToAgent(flags, wanted);
  const value = process.stdin.isTTY ? await askUnseen(`The value of ${key}: `) : await readStdin();
  if (!value) {
    throw new LigandError({
      code: 'invalid_request',
      message: 'The value is empty, so nothing was set.',
      hint: 'Type it at the prompt, or pipe it in.',
    });
  }
  const saved = await admin.secrets.set({ params, body: { key, value } });
  await printResult(
    flags,
    saved,
    `Set ${key} for ${name}. A host that is running gets it at its next start.`,
  );
}

export async function listSecrets(wanted: string, flags: HubFlags): Promise<void> {
  const { admin, name, params } = await connectToAgent(flags, wanted);
  const secrets = await admin.secrets.list({ params });
  const text =
    secrets.length > 0
      ? renderTable(secrets, ['key', 'scope', 'updated_at'])
      : `${name} has no secrets.`;
  await printResult(flags, secrets, text);
}

export async function removeSecret(wanted: string, key: string, flags: HubFlags): Promise<void> {
  const { admin, name, params } = await connectToAgent(flags, wanted);
  const own = (await admin.secrets.list({ params })).filter(({ scope }) => scope === 'workspace');
  const keys = own.map((secret) => secret.key);
  if (!keys.includes(key)) {
    throw new LigandError({
      code: 'not_found',
      message: `${name} has no secret of its own named "${printable(key)}".`,
      hint: suggest(key, keys) ?? 'Global ones are under `ligand api global-secrets`.',
    });
  }
  await printResult(
    flags,
    await admin.secrets.remove({ params: { ...params, key } }),
    `Removed ${key} from ${name}.`,
  );
}

/** With no output to write to, readline edits the line and shows nothing of it. */
function askUnseen(question: string): Promise<string> {
  const lines = createInterface({ input: process.stdin, terminal: true });
  process.stderr.write(question);
  return new Promise<string>((resolve) => {
    lines.once('close', () => resolve('')).once('line', resolve);
  }).finally(() => {
    lines.close();
    process.stderr.write('\n');
  });
}
