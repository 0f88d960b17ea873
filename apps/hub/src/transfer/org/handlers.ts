import { LigandError, type PlatformContract, type RouteBody } from '@ligand/contracts';
import { badRequest } from '@ligand/server-kit';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { placeOf, secretsFor } from '../../team/secrets/store.js';
import { createTeam } from './create-team.js';
import type { OrgDeps } from './deps.js';
import { at } from './member.js';
import { planOrg } from './plan-org.js';
import { readTemplate } from './read-template.js';
import { assertRequirementsMet, nodesOf, requirementsOf } from './requirements.js';
import { listTemplateFolders, TemplateFolder } from './template-folder.js';

type Summary = RouteBody<PlatformContract['org']['templates'], 200>[number];

export function orgHandlers(hub: OrgDeps): HandlersOf<'org'> {
  const { db, vault, settings } = hub;
  return {
    async templates() {
      const dirs = await listTemplateFolders(settings.dataDir);
      const body = await Promise.all(dirs.map((dir) => summarise(settings.dataDir, dir)));
      return { status: 200, body };
    },

    async import({ body: { dir, template, force } }) {
      const folder = dir ? await TemplateFolder.open(settings.dataDir, dir) : undefined;
      const org = dir && folder ? await at(dir, () => readTemplate(folder)) : template;
      if (!org) throw badRequest('There is nothing to import.', 'Give dir or template.');

      const secrets = new Map((await secretsFor(db, null)).map(({ key, sealed }) => [key, sealed]));
      if (!force) assertRequirementsMet(org, secrets);
      const roots = await planOrg(db, org, folder, (name) => {
        const sealed = secrets.get(name);
        return sealed && vault.open(sealed, placeOf(null, name));
      });

      const ids = await createTeam(hub, roots);
      const workspaces = [...ids].map(([{ fields, channels = [], skippedChannels }, id]) => ({
        id,
        name: fields.name,
        tier: fields.tier ?? 0,
        ...(channels.length > 0 && { channels: channels.map((one) => one.channel_type) }),
        ...(skippedChannels.length > 0 && {
          channels_skipped: skippedChannels.map((one) => ({ workspace: fields.name, ...one })),
        }),
      }));
      return { status: 201, body: { org: org.name, workspaces, count: workspaces.length } };
    },
  };
}

/** A broken template is listed with its fault, so that it neither vanishes nor hides the others. */
async function summarise(dataDir: string, dir: string): Promise<Summary> {
  try {
    const org = await readTemplate(await TemplateFolder.open(dataDir, dir));
    const { name, description = '' } = org;
    return { dir, name, description, workspaces: nodesOf(org).length, ...requirementsOf(org) };
  } catch (error) {
    if (!(error instanceof LigandError)) throw error;
    const description = `Cannot be imported. ${error.message}`;
    return { dir, name: dir, description, workspaces: 0, required_env: [], recommended_env: [] };
  }
}
