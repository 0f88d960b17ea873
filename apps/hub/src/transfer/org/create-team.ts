import { sql } from 'kysely';
import { CHANNELS_CHANGED } from '../../automation/channels/inbound/listeners.js';
import { createChannel, type NewChannel } from '../../automation/channels/store.js';
import { addSchedules, databaseTime } from '../../automation/schedules/store.js';
import type { Db } from '../../base/database/tables.js';
import { runInSlices, type Step } from '../../base/time-slices.js';
import { seedMemories } from '../../memory/memories/waiting.js';
import { mergeConfig, writeFiles } from '../../setup/files/store.js';
import { recordPlugin } from '../../setup/plugins/store.js';
import { applyTemplate } from '../../setup/templates/store.js';
import { ADMIN, guardWrite } from '../../team/access/protections.js';
import { seedSecrets } from '../../team/secrets/store.js';
import { announceCreated } from '../../team/workspaces/announce.js';
import type { Created } from '../../team/workspaces/create.js';
import { createDraft, discardDrafts, publishDrafts } from '../../team/workspaces/drafts.js';
import { changeTree } from '../../team/workspaces/tree.js';
import { scheduleChecker, type CheckedSchedule } from './check-schedules.js';
import type { OrgDeps } from './deps.js';
import { flattenTeam, type Member } from './member.js';
import { at, isRefusal, type Omissions } from './omissions.js';

const SCHEDULES_A_STATEMENT = 25;
const EVENTS_A_STATEMENT = 50;

/** What became of a member. */
export interface Made extends Created {
  readonly parent_id: string | undefined;
  readonly channels: string[];
  readonly refusedChannels: { type: string; reason: string }[];
  readonly plugins: string[];
}

/** Creates all the members or none, and says what became of each, parents first. */
export async function createTeam<One extends Member>(
  hub: OrgDeps,
  roots: readonly One[],
  omissions: Omissions,
): Promise<Map<One, Made>> {
  const { db, vault } = hub;
  const checkSchedules = scheduleChecker(await databaseTime(db), omissions);
  const schedules = new Map<One, CheckedSchedule[]>();
  for (const member of flattenTeam(roots, (one) => one.children))
    schedules.set(member, await checkSchedules(member));

  const team = new Map<One, Made>();
  function* stepsFor(member: One, parent_id?: string): Generator<Step> {
    yield (trx) =>
      at(member.place, async () => {
        const draft = await createDraft(trx, { ...member.fields, parent_id }, member.card);
        team.set(member, { ...draft, parent_id, channels: [], refusedChannels: [], plugins: [] });
        await seedSecrets(trx, vault, draft.id, member.fields);
      });
    const made = team.get(member);
    if (!made) return;
    yield* contentSteps(member, made, omissions);
    yield* scheduleSteps(member, made.id, schedules.get(member) ?? []);
    for (const child of member.children) yield* stepsFor(child, made.id);
  }

  try {
    for (const root of roots) await runInSlices(db, stepsFor(root));
    await changeTree(db, async (trx) => {
      await publishDrafts(trx, [...team.values()]);
      for (const [{ place, channels = [] }, made] of team) {
        for (const channel of channels)
          await at(`${place}.channels`, () => addChannel(hub, trx, made, channel, omissions));
      }
    });
  } catch (error) {
    // If this fails too, the chore finds them.
    await discardDrafts(
      db,
      [...team.values()].map(({ id }) => id),
    ).catch(() => undefined);
    throw error;
  }
  await announce(hub, team);
  await hub.memory.catchUp();
  return team;
}

function* contentSteps(member: Member, made: Made, omissions: Omissions): Generator<Step> {
  const { place, template, files, config, memories, plugins } = member;
  const { id, parent_id = null } = made;
  if (template) yield (trx) => at(place, () => applyTemplate(trx, ADMIN, id, template));
  yield (trx) => at(place, () => writeFiles(trx, ADMIN, id, files));
  if (config) yield (trx) => at(place, () => mergeConfig(trx, ADMIN, id, config));
  for (const memory of memories)
    yield (trx) => omissions.attempt(place, () => seedMemories(trx, { id, parent_id }, [memory]));
  for (const plugin of plugins) {
    const { name } = plugin.summary;
    yield (trx) =>
      omissions.optional(`${place}.plugins`, async () => {
        await recordPlugin(trx, id, plugin);
        await guardWrite(trx, ADMIN, { workspaceId: id, kind: 'plugin', names: [name] });
        made.plugins.push(name);
      });
  }
}

/** Neighbours by one author share a statement, and all keep their order. */
function* scheduleSteps({ place }: Member, id: string, all: CheckedSchedule[]): Generator<Step> {
  let batch: CheckedSchedule[] = [];
  for (const [index, one] of all.entries()) {
    if (batch.push(one) < SCHEDULES_A_STATEMENT && all[index + 1]?.isAgents === one.isAgents)
      continue;
    const rows = batch.map(({ schedule }) => schedule);
    const actor = one.isAgents ? ({ kind: 'workspace' } as const) : ADMIN;
    yield (trx) => at(`${place}.schedules`, () => addSchedules(trx, actor, id, rows, 'template'));
    batch = [];
  }
}

async function addChannel(
  { vault }: OrgDeps,
  trx: Db,
  made: Made,
  channel: NewChannel,
  { isLenient }: Omissions,
): Promise<void> {
  await sql`savepoint channel`.execute(trx);
  try {
    await createChannel(trx, vault, ADMIN, made.id, channel);
    made.channels.push(channel.channel_type);
  } catch (error) {
    if (!isLenient || !isRefusal(error)) throw error;
    await sql`rollback to savepoint channel`.execute(trx);
    made.refusedChannels.push({ type: channel.channel_type, reason: error.message });
  }
}

async function announce({ events, bus }: OrgDeps, team: ReadonlyMap<Member, Made>): Promise<void> {
  for (const [index, [{ fields }, made]] of [...team].entries()) {
    announceCreated(events, made, { ...fields, parent_id: made.parent_id });
    if ((index + 1) % EVENTS_A_STATEMENT === 0) await events.flush();
  }
  if ([...team.values()].some(({ channels }) => channels.length > 0))
    bus.publish(CHANNELS_CHANGED, null);
}
