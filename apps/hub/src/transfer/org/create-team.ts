import { CHANNELS_CHANGED } from '../../automation/channels/polling.js';
import { createChannel } from '../../automation/channels/store.js';
import { createSchedule } from '../../automation/schedules/store.js';
import type { Db } from '../../base/database/tables.js';
import { seedMemories } from '../../memory/memories/waiting.js';
import { mergeConfig, writeFiles } from '../../setup/files/store.js';
import { applyTemplate } from '../../setup/templates/store.js';
import { ADMIN, guardWrite } from '../../team/access/protections.js';
import { seedSecrets } from '../../team/secrets/store.js';
import type { Vault } from '../../team/secrets/vault.js';
import { announceCreated } from '../../team/workspaces/announce.js';
import { amendCreated, createWorkspace, type Created } from '../../team/workspaces/create.js';
import { changeTree } from '../../team/workspaces/tree.js';
import type { OrgDeps } from './deps.js';
import { at, type Member } from './member.js';

/** Creates the members in one transaction, and gives the id of each, parents first. */
export async function createTeam<One extends Member>(
  hub: OrgDeps,
  roots: readonly One[],
): Promise<Map<One, string>> {
  const made: { member: One; created: Created; parent_id?: string }[] = [];
  await changeTree(hub.db, async (trx) => {
    async function add(member: One, parent_id?: string): Promise<void> {
      const created = await at(member.place, () => createMember(trx, hub.vault, member, parent_id));
      made.push({ member, created, parent_id });
      await furnish(trx, hub.vault, member, { id: created.id, parent_id: parent_id ?? null });
      for (const child of member.children) await add(child, created.id);
    }
    for (const root of roots) await add(root);
  });

  for (const { member, created, parent_id } of made) {
    announceCreated(hub.events, created, { ...member.fields, parent_id });
  }
  if (made.some(({ member }) => member.channels?.length)) hub.bus.publish(CHANNELS_CHANGED, null);
  await hub.memory.catchUp();
  return new Map(made.map(({ member, created }) => [member, created.id]));
}

async function createMember(
  trx: Db,
  vault: Vault,
  { fields, card }: Member,
  parent_id: string | undefined,
): Promise<Created> {
  const { external = false, runtime, ...plain } = fields;
  // Made as an external one, it would lose its runtime, and get a token that nobody is shown.
  const created = await createWorkspace(trx, { ...plain, parent_id });
  const changes = {
    runtime: runtime || created.runtime,
    status: !external ? created.status : fields.url ? 'online' : 'awaiting_agent',
  } as const;
  await amendCreated(trx, created.id, { ...changes, card });
  await seedSecrets(trx, vault, created.id, fields);
  return { ...created, ...changes, external };
}

async function furnish(
  trx: Db,
  vault: Vault,
  { place, template, files, config, memories, schedules, channels = [] }: Member,
  workspace: { id: string; parent_id: string | null },
): Promise<void> {
  const { id } = workspace;
  await at(place, async () => {
    if (template) await applyTemplate(trx, ADMIN, id, template);
    await writeFiles(trx, ADMIN, id, files);
    if (config) await mergeConfig(trx, ADMIN, id, config);
    await seedMemories(trx, workspace, memories);
  });
  for (const [index, schedule] of schedules.entries()) {
    await at(`${place}.schedules[${index}]`, () =>
      createSchedule(trx, ADMIN, id, schedule, { source: 'template' }),
    );
  }
  for (const channel of channels) {
    const row = await at(`${place}.channels`, () => createChannel(trx, vault, id, channel));
    await guardWrite(trx, ADMIN, { workspaceId: id, kind: 'channel', names: [row.id] });
  }
}
