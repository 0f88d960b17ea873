import { LigandError, type PlatformContract, type RouteBody } from '@ligand/contracts';
import { badRequest } from '@ligand/server-kit';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { placeOf, secretsFor } from '../../team/secrets/store.js';
import { discardDrafts } from '../../team/workspaces/drafts.js';
import { createTeam } from './create-team.js';
import type { OrgDeps } from './deps.js';
import { at, Omissions } from './omissions.js';
import { planOrg } from './plan-org.js';
import { readTemplate } from './read-template.js';
import { assertRequirementsMet, nodesOf, requirementsOf } from './requirements.js';
import { listTemplateFolders, TemplateFolder } from './template-folder.js';

type Summary = RouteBody<PlatformContract['org']['templates'], 200>[number];

const DISCARD_EVERY_MS = 10 * 60_000;

export function orgHandlers(hub: OrgDeps): HandlersOf<'org'> {
  const { db, vault, settings } = hub;
  hub.every(DISCARD_EVERY_MS, 'discard unfinished imports', () => discardDrafts(db));
  return {
    async templates() {
      const dirs = await listTemplateFolders(settings.dataDir);
      const body = await Promise.all(dirs.map((dir) => summarise(settings.dataDir, dir)));
      return { status: 200, body };
    },

    async import({ body: { dir, template, force, lenient = false } }) {
      const folder = dir ? await TemplateFolder.open(settings.dataDir, dir) : undefined;
      const omissions = new Omissions(lenient || folder !== undefined);
      const { org, leftOut } = dir
        ? await at(dir, () => readTemplate(settings.dataDir, dir))
        : { org: template, leftOut: [] };
      for (const { place, reason } of leftOut) omissions.note(place, reason);
      if (!org) throw badRequest('There is nothing to import.', 'Give dir or template.');

      const secrets = new Map((await secretsFor(db, null)).map(({ key, sealed }) => [key, sealed]));
      if (!force) assertRequirementsMet(org, secrets);
      const roots = await planOrg(hub, org, folder, omissions, (name) => {
        const sealed = secrets.get(name);
        return sealed && vault.open(sealed, placeOf(null, name));
      });

      const team = await createTeam(hub, roots, omissions);
      const workspaces = [...team].map(([{ fields, skippedChannels }, made]) => {
        const { id, tier, channels, plugins } = made;
        const skipped = [...skippedChannels, ...made.refusedChannels];
        return {
          id,
          name: fields.name,
          tier,
          ...(plugins.length > 0 && { plugins }),
          ...(channels.length > 0 && { channels }),
          ...(skipped.length > 0 && {
            channels_skipped: skipped.map((one) => ({ workspace: fields.name, ...one })),
          }),
        };
      });
      const { warnings } = omissions;
      return {
        status: 201,
        body: { org: org.name, workspaces, count: workspaces.length, warnings },
      };
    },
  };
}

/** A broken template is listed with its fault, so that it neither vanishes nor hides the others. */
async function summarise(dataDir: string, dir: string): Promise<Summary> {
  try {
    const { org } = await readTemplate(dataDir, dir);
    const { name, description = '' } = org;
    return { dir, name, description, workspaces: nodesOf(org).length, ...requirementsOf(org) };
  } catch (error) {
    if (!(error instanceof LigandError)) throw error;
    const description = `Cannot be imported. ${error.message}`;
    return { dir, name: dir, description, workspaces: 0, required_env: [], recommended_env: [] };
  }
}
