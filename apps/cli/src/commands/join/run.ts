import { printable } from '@ligand/cli-adapter/internal';
import {
  AFTER_SETUP,
  hostSetups,
  mcpEntry,
  serverSettings,
  type HostName,
} from '@ligand/host-setup/internal';
import { connectAsAdmin } from '../../connect-as-admin.js';
import type { HubFlags } from '../../hub-options.js';
import { LOCAL_SHELL, localLauncher } from '../../local-launcher.js';
import { printResult } from '../../print-result.js';
import { enrol, type Enrolment } from './enrol.js';
import { prepareSetup, undoSetup } from './folder/set-up-folder.js';

export interface JoinFlags extends HubFlags {
  parent?: string;
  role?: string;
  host?: HostName;
  wake: boolean;
  undo?: boolean;
}

const NEXT_STEP = `${AFTER_SETUP}
The token is shown only now; keep it out of version control. If you lose it, join again.`;

export async function runJoin(name: string, flags: JoinFlags): Promise<void> {
  const { host } = flags;
  if (host && flags.undo) return undoJoin(name, host, flags);
  const setup = host && prepareSetup(host, flags.wake);
  const { url, admin } = await connectAsAdmin(flags);
  const enrolment = await enrol(admin, { name, parent: flags.parent, role: flags.role });
  const { id, parent, outcome } = enrolment;
  const workspace = {
    id,
    name: enrolment.name,
    parent_id: parent?.id ?? null,
    created: outcome === 'created',
  };

  if (!setup) {
    const entry = mcpEntry(url, enrolment, localLauncher());
    const text = [headline(enrolment, url), hostSetups(entry, LOCAL_SHELL), NEXT_STEP].join('\n\n');
    return printResult(flags, { ...workspace, mcpServers: { [entry.key]: entry.server } }, text);
  }
  await setup.save(enrolment, url);
  const { files, dir, next } = setup;
  const text = [
    headline(enrolment, url),
    `${serverSettings[host].title} is set up in ${files.join(' and ')}, with paths of this machine.\nThe token is in ${dir}.`,
    next,
    'To take the set-up out again, repeat this command with --undo.',
  ].join('\n\n');
  return printResult(flags, { ...workspace, host, files }, text);
}

async function undoJoin(wanted: string, host: HostName, flags: JoinFlags): Promise<void> {
  const undone = await undoSetup(host, wanted);
  const name = printable(undone.name);
  const text = [
    `The set-up of ${name} is taken out of ${undone.files.join(' and ')}.`,
    undone.revoked
      ? 'Its token is revoked. The agent stays on the hub until `ligand remove`.'
      : 'Its token is deleted here, but the hub could not be told. `ligand token rotate` revokes it.',
  ].join('\n');
  await printResult(flags, { ...undone, host }, text);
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
