import { printable } from '@ligand/cli-adapter/internal';
import { AFTER_SETUP, hostSetups, mcpEntry, type McpEntry } from '@ligand/host-setup/internal';
import { connectAsAdmin, type HubChoice } from '../../connect-as-admin.js';
import { localLauncher } from '../../local-launcher.js';
import { enrol, type Enrolment } from './enrol.js';

export interface JoinFlags extends HubChoice {
  parent?: string;
  role?: string;
  json?: boolean;
}

const NEXT_STEP = `${AFTER_SETUP}
The token is shown only now; keep it out of version control. If you lose it, join again.`;

export async function runJoin(name: string, flags: JoinFlags): Promise<void> {
  const { url, admin } = await connectAsAdmin(flags);
  const enrolment = await enrol(admin, { name, parent: flags.parent, role: flags.role });
  const entry = mcpEntry(url, enrolment, localLauncher());
  const text = flags.json
    ? asJson(enrolment, entry)
    : [headline(enrolment, url), hostSetups(entry), NEXT_STEP].join('\n\n');
  process.stdout.write(`${text}\n`);
}

function asJson({ id, name, parent, outcome }: Enrolment, { key, server }: McpEntry): string {
  const workspace = { id, name, parent_id: parent?.id ?? null, created: outcome === 'created' };
  return JSON.stringify({ ...workspace, mcpServers: { [key]: server } }, undefined, 2);
}

function headline({ name, parent, outcome }: Enrolment, url: string): string {
  const place = parent ? `under ${printable(parent.name)}` : 'at the top level';
  if (outcome === 'created') return `${name} has joined the hub at ${url}, ${place}.`;
  return [
    `${printable(name)} is already on the hub at ${url}, ${outcome === 'moved' ? 'and has moved ' : ''}${place}.`,
    'This set-up has a new token for that same agent, whose messages, memories and earlier',
    'tokens are kept. For a second agent, choose another name.',
  ].join('\n');
}
