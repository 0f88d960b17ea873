import type { Bundle } from '@ligand/contracts';
import { redactSecrets } from '@ligand/redact';
import { listSchedules } from '../../automation/schedules/store.js';
import type { Db } from '../../base/database/tables.js';
import type { MemoryRecord } from '../../memory/memories/ledger.js';
import { readConfig, readFiles } from '../../setup/files/store.js';
import { MODEL_KEY, secretsFor } from '../../team/secrets/store.js';
import { liveWorkspace, type WorkspaceRow } from '../../team/workspaces/store.js';
import { subtreeOf } from '../../team/workspaces/tree.js';
import { flattenTeam } from '../org/member.js';
import type { BundleDeps } from './deps.js';
import { packFiles } from './files.js';
import { pluginBundler } from './plugins.js';

export const BUNDLE_SCHEMA = '1.0';

export async function exportBundle({ db, memory }: BundleDeps, id: string): Promise<Bundle> {
  const top = await db
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute((trx) => readTeam(trx, id));
  const pluginsOf = pluginBundler(db);
  // The store may be a plugin, which is never called in a transaction.
  for (const bundle of flattenTeam([top], (one) => one.sub_workspaces)) {
    const memories = await memory.listOwn(bundle.id);
    bundle.plugins = await pluginsOf(bundle.id);
    bundle.memories = memories.map((one) => asBundled(one, bundle === top));
  }
  return top;
}

async function readTeam(trx: Db, id: string): Promise<Bundle> {
  const top = await liveWorkspace(trx, id);
  const rows = await trx
    .selectFrom('workspaces')
    .selectAll()
    .where('id', 'in', subtreeOf(id))
    .where('status', '<>', 'removed')
    .orderBy('position')
    .execute();
  const childrenOf = (parent: WorkspaceRow) => rows.filter((row) => row.parent_id === parent.id);

  const bundles = new Map<string | null, Bundle>();
  const first = await readOne(trx, top);
  bundles.set(top.id, first);
  for (const row of flattenTeam([top], childrenOf).slice(1)) {
    const bundle = await readOne(trx, row);
    bundles.set(row.id, bundle).get(row.parent_id)?.sub_workspaces.push(bundle);
  }
  return first;
}

async function readOne(trx: Db, row: WorkspaceRow): Promise<Bundle> {
  const { id, name, tier, model, runtime, agent_card, max_concurrent_tasks, budget_limit } = row;
  const schedules = await listSchedules(trx, id);
  const secrets = await secretsFor(trx, id);
  return {
    schema: BUNDLE_SCHEMA,
    version: '1.0.0',
    author: '',
    id,
    name,
    tier,
    model,
    runtime,
    agent_card,
    max_concurrent_tasks,
    budget_limit,
    description: row.role ?? '',
    canvas: { x: row.x, y: row.y },
    ...packFiles(await readFiles(trx, id)),
    tools: [],
    config: await readConfig(trx, id),
    schedules: schedules.map(({ name, cron_expr, timezone, prompt, enabled, author }) => ({
      name,
      cron_expr,
      timezone,
      prompt,
      enabled,
      ...(author === 'agent' && { author }),
    })),
    secret_keys: secrets
      .filter((one) => one.workspace_id && one.key !== MODEL_KEY)
      .map((one) => one.key),
    sub_workspaces: [],
  };
}

function asBundled(memory: MemoryRecord, isTop: boolean): NonNullable<Bundle['memories']>[number] {
  const { scope, label, kind, source, created_at } = memory;
  return {
    content: redactSecrets(memory.content),
    // Only a root may hold GLOBAL memories. One that has since been given a parent keeps its own.
    scope: scope === 'GLOBAL' && !isTop ? 'LOCAL' : scope,
    namespace: label,
    kind,
    source,
    created_at,
    pin: memory.pin || undefined,
    expires_at: memory.expires_at ?? undefined,
  };
}
