import fs from 'node:fs';
import { homedir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { createClient } from '@ligand/client';
import { LigandError } from '@ligand/contracts';
import { serverSettings, type HostName } from '@ligand/host-setup/internal';
import { ligandLauncher, LOCAL_SHELL } from '../../../local-launcher.js';
import { foldCase } from '../../../suggest.js';
import { findSetup, setupDir, writeSetup, type SetupRecord } from '../../host/setup-record.js';
import { hostPlans } from './host-plans.js';
import { readDraft, saveDraft, withoutChange, withSettings } from './settings-file.js';

/** A set-up whose files have been read and found editable, before any agent is made for it. */
export interface PreparedSetup {
  /** Within the folder. */
  readonly files: string[];
  readonly dir: string;
  /** What the person does next. */
  readonly next: string;
  /** Takes the place of the folder's earlier set-up for this host, if it had one. */
  save(agent: SetupRecord['agent'], platformUrl: string): Promise<void>;
}

export function prepareSetup(host: HostName, wakes: boolean): PreparedSetup {
  const folder = fs.realpathSync('.');
  refuseHome(folder);
  const dir = setupDir(host, folder);
  const earlier = findSetup(dir);
  const serve = ligandLauncher('host', 'serve', dir);
  const wake = wakes ? ligandLauncher('host', 'wake', dir) : undefined;
  const plan = hostPlans[host]({ folder, dir, serve, wake, shell: LOCAL_SHELL });

  const drafts = new Map(earlier?.changes.map((change) => [change.file, withoutChange(change)]));
  const changes = Object.entries(plan.settings).map(([name, settings]) => {
    const file = join(folder, name);
    const { change, ...draft } = withSettings(drafts.get(file) ?? readDraft(file), settings);
    drafts.set(file, draft);
    return change;
  });
  return {
    files: Object.keys(plan.settings),
    dir,
    next: wakes ? `${plan.start} ${plan.wakeUp}` : plan.start,
    async save({ id, name, token }, platformUrl) {
      const given = process.env.CONFIGS_DIR?.trim();
      const stateDir = given && !given.startsWith('~') ? resolve(given) : given;
      // First, so that a failure after it can be undone.
      writeSetup(dir, {
        host,
        folder,
        agent: { id, name, token },
        platformUrl,
        stateDir,
        wakes,
        changes,
      });
      for (const [name, text] of Object.entries(plan.extras ?? {}))
        fs.writeFileSync(join(dir, name), text);
      for (const draft of drafts.values()) saveDraft(draft, folder);
      if (earlier) await revokeToken(earlier);
    },
  };
}

/** Takes a set-up out of this folder. The agent stays on the hub, with its messages and memories. */
export async function undoSetup(
  host: HostName,
  wanted: string,
): Promise<{ name: string; files: string[]; revoked: boolean }> {
  const folder = fs.realpathSync('.');
  const dir = setupDir(host, folder);
  const setup = findSetup(dir);
  if (!setup || ![setup.agent.id, foldCase(setup.agent.name)].includes(foldCase(wanted))) {
    throw new LigandError({
      code: 'not_set_up',
      message: `${serverSettings[host].title} is not set up as "${wanted}" in ${folder}.`,
      hint: setup
        ? `It is set up as "${setup.agent.name}".`
        : 'Run this in the folder where you joined.',
    });
  }
  for (const draft of setup.changes.map(withoutChange)) saveDraft(draft, folder);
  const revoked = await revokeToken(setup);
  fs.rmSync(dir, { recursive: true, force: true });
  return {
    name: setup.agent.name,
    files: setup.changes.map(({ file }) => relative(folder, file)),
    revoked,
  };
}

/** False if the hub could not be told. A token that is revoked already counts as done. */
async function revokeToken({ agent: { id, token }, platformUrl }: SetupRecord): Promise<boolean> {
  const { tokens } = createClient({ baseUrl: platformUrl, token, retries: 0 });
  try {
    const live = await tokens.list({ params: { id } });
    const own = live.tokens.find(({ prefix }) => token.startsWith(prefix));
    if (own) await tokens.revoke({ params: { id, tokenId: own.id } });
    return own !== undefined;
  } catch (error) {
    if (error instanceof LigandError) return error.code === 'unauthorized';
    throw error;
  }
}

function refuseHome(folder: string): void {
  if (!fs.existsSync(homedir()) || folder !== fs.realpathSync(homedir())) return;
  throw new LigandError({
    code: 'home_folder',
    message: 'Settings in your home folder hold for every project, so all would be this one agent.',
    hint: 'Run this in the folder where the agent will work.',
  });
}
