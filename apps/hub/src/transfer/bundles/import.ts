import { setImmediate } from 'node:timers/promises';
import type { BundleDraft, ImportedBundle } from '@ligand/contracts';
import { badRequest } from '@ligand/server-kit';
import { shown, type Files } from '../../setup/files/check.js';
import { secretsFor } from '../../team/secrets/store.js';
import { createTeam } from '../org/create-team.js';
import { checkFields, flattenTeam, placeIn, type Member } from '../org/member.js';
import { at, Omissions } from '../org/omissions.js';
import { settingsIn } from '../org/plan-node.js';
import { pluginFetcher, type FetchPlugin } from '../org/plugins.js';
import type { BundleDeps } from './deps.js';
import { BUNDLE_SCHEMA } from './export.js';
import { unpackFiles } from './files.js';
import { unbundlePlugins } from './plugins.js';

interface BundleMember extends Member {
  secretKeys: string[];
}

export async function importBundle(hub: BundleDeps, draft: BundleDraft): Promise<ImportedBundle> {
  flattenTeam([draft], (one) => one.sub_workspaces);
  const omissions = new Omissions(false);
  const top = await plan(draft, 'bundle', pluginFetcher(hub, omissions));
  const globals = new Set((await secretsFor(hub.db, null)).map(({ key }) => key));
  const team = await createTeam(hub, [top], omissions);

  function report(member: BundleMember): ImportedBundle {
    const missing = member.secretKeys.filter((key) => !globals.has(key));
    return {
      workspace_id: team.get(member)?.id ?? '',
      name: member.fields.name,
      status: 'provisioning',
      ...(missing.length > 0 && { missing_secrets: missing }),
      ...(member.children.length > 0 && { children: member.children.map(report) }),
    };
  }
  return { ...report(top), warnings: omissions.warnings };
}

async function plan(
  draft: BundleDraft,
  place: string,
  fetchPlugin: FetchPlugin,
): Promise<BundleMember> {
  await setImmediate();
  const plugins = await at(`${place}.plugins`, () =>
    unbundlePlugins(draft.plugins ?? [], fetchPlugin),
  );
  const member = await at(place, () => planOne(draft));
  const children: BundleMember[] = [];
  for (const [index, child] of (draft.sub_workspaces ?? []).entries()) {
    children.push(
      await plan(child, placeIn(`${place}.sub_workspaces`, index, child.name), fetchPlugin),
    );
  }
  return { ...member, place, plugins, children };
}

async function planOne(
  draft: BundleDraft,
): Promise<Omit<BundleMember, 'place' | 'plugins' | 'children'>> {
  const { schema, tier, model, canvas, max_concurrent_tasks, budget_limit } = draft;
  if (schema && parseInt(schema) !== parseInt(BUNDLE_SCHEMA)) {
    throw badRequest(
      `The bundle's schema is ${shown(schema)}, and this hub reads ${BUNDLE_SCHEMA}.`,
      'Upgrade Ligand.',
    );
  }
  const files: Files = unpackFiles(draft);
  return {
    fields: checkFields({
      name: draft.name?.trim() || 'Imported workspace',
      role: draft.description,
      runtime: draft.runtime || (await settingsIn(files)).runtime || undefined,
      tier,
      model,
      canvas,
      max_concurrent_tasks,
      budget_limit,
    }),
    files,
    card: draft.agent_card,
    config: draft.config,
    memories: draft.memories ?? [],
    schedules: draft.schedules ?? [],
    secretKeys: draft.secret_keys ?? [],
  };
}
