import type { BundleDraft, ImportedBundle } from '@ligand/contracts';
import { badRequest } from '@ligand/server-kit';
import { shown, type Files } from '../../setup/files/check.js';
import { secretsFor } from '../../team/secrets/store.js';
import { createTeam } from '../org/create-team.js';
import { at, checkFields, flattenTeam, placeIn, type Member } from '../org/member.js';
import { settingsIn } from '../org/plan-node.js';
import type { BundleDeps } from './deps.js';
import { BUNDLE_SCHEMA } from './export.js';
import { unpackFiles } from './files.js';

interface BundleMember extends Member {
  secretKeys: string[];
}

export async function importBundle(hub: BundleDeps, draft: BundleDraft): Promise<ImportedBundle> {
  flattenTeam([draft], (one) => one.sub_workspaces);
  const top = await plan(draft, 'bundle');
  const globals = new Set((await secretsFor(hub.db, null)).map(({ key }) => key));
  const ids = await createTeam(hub, [top]);

  function report(member: BundleMember): ImportedBundle {
    const missing = member.secretKeys.filter((key) => !globals.has(key));
    return {
      workspace_id: ids.get(member) ?? '',
      name: member.fields.name,
      status: 'provisioning',
      ...(missing.length > 0 && { missing_secrets: missing }),
      ...(member.children.length > 0 && { children: member.children.map(report) }),
    };
  }
  return report(top);
}

async function plan(draft: BundleDraft, place: string): Promise<BundleMember> {
  const member = await at(place, () => planOne(draft));
  const children: BundleMember[] = [];
  for (const [index, child] of (draft.sub_workspaces ?? []).entries()) {
    children.push(await plan(child, placeIn(`${place}.sub_workspaces`, index, child.name)));
  }
  return { ...member, place, children };
}

function planOne(draft: BundleDraft): Omit<BundleMember, 'place' | 'children'> {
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
      runtime: draft.runtime || settingsIn(files).runtime || undefined,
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
