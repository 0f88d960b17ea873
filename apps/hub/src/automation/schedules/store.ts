import type { Schedule } from '@ligand/contracts';
import { badRequest, conflict, notFound, type HttpError } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { authorOf, guardWrite, type Actor, type Items } from '../../team/access/protections.js';
import { nextRun, type Timing } from './cron.js';
import type { ScheduleRow } from './tables.js';

/** A schedule as a request, an org template or a bundle gives it. */
export interface NewSchedule {
  readonly cron_expr: string;
  readonly prompt: string;
  readonly name?: string;
  readonly timezone?: string;
  readonly enabled?: boolean;
}

const MOST_NAME_BYTES = 1024;
const MOST_PROMPT_BYTES = 256 * 1024;
export const MOST_SCHEDULES = 1000;
const MOST_TOTAL_MIB = 32;

/** Every hub on a database goes by its clock. */
export async function databaseTime(db: Db): Promise<Date> {
  const time = db.selectNoFrom(sql<string>`clock_timestamp()`.as('now'));
  return new Date((await time.executeTakeFirstOrThrow()).now);
}

/** Fills in the defaults, and refuses a bad name or prompt. {@link plan} checks the rest. */
export function tidySchedule(given: NewSchedule): Required<NewSchedule> {
  const { name = '', enabled = true } = given;
  const prompt = given.prompt.replaceAll('\r', '');
  if (!prompt.trim()) throw badRequest('The prompt is blank.', 'Say what the agent is to do.');
  if (byteLength(prompt) > MOST_PROMPT_BYTES) {
    throw badRequest(`The prompt is longer than ${MOST_PROMPT_BYTES} bytes.`, 'Shorten it.');
  }
  if (byteLength(name) > MOST_NAME_BYTES) {
    throw badRequest(`The name is longer than ${MOST_NAME_BYTES} bytes.`, 'Shorten it.');
  }
  const timezone = given.timezone?.trim() || 'UTC';
  return { name, prompt, enabled, timezone, cron_expr: given.cron_expr.trim() };
}

/** The columns that say when a schedule fires next. */
export function plan(timing: Timing, now: Date): { next_run_at: string; planned_at: string } {
  return { next_run_at: nextRun(timing, now).toISOString(), planned_at: now.toISOString() };
}

export const nameTaken = (name: string): HttpError =>
  conflict(
    `The workspace already has a schedule ${name ? `named "${name}"` : 'without a name'}.`,
    'Give each schedule a name of its own.',
  );

export const noSuchSchedule = (): HttpError =>
  notFound('The workspace has no such schedule.', 'List its schedules to find the id.');

export const scheduleItem = (workspaceId: string, id: string): Items => ({
  workspaceId,
  kind: 'schedule',
  names: [id],
});

/** A schedule that has been checked, with its first run. */
export type PlannedSchedule = Required<NewSchedule> & ReturnType<typeof plan>;

/** Adds schedules to a workspace that exists, and gives their ids. A taken name is a 409. */
export async function addSchedules(
  trx: Db,
  actor: Actor,
  workspaceId: string,
  schedules: readonly PlannedSchedule[],
  source: ScheduleRow['source'],
): Promise<string[]> {
  const common = { workspace_id: workspaceId, source, author: authorOf(actor) };
  const rows = await trx
    .insertInto('schedules')
    .values(schedules.map((schedule) => ({ ...schedule, ...common })))
    .onConflict((clash) => clash.columns(['workspace_id', 'name']).doNothing())
    .returning(['id', 'name'])
    .execute();
  const left = schedules.find(({ name }, index) => rows[index]?.name !== name);
  if (left) throw nameTaken(left.name);
  await checkRoom(trx, workspaceId);
  const ids = rows.map(({ id }) => id);
  await guardWrite(trx, actor, { workspaceId, kind: 'schedule', names: ids });
  return ids;
}

/** Call it after a write. A list holds all of a workspace's schedules at once. */
export async function checkRoom(trx: Db, workspaceId: string): Promise<void> {
  const { count, bytes } = await trx
    .selectFrom('schedules')
    .select([sql<number>`count(*)`.as('count'), sql<number>`sum(octet_length(prompt))`.as('bytes')])
    .where('workspace_id', '=', workspaceId)
    .executeTakeFirstOrThrow();
  if (count > MOST_SCHEDULES)
    throw conflict(`The workspace has ${MOST_SCHEDULES} schedules, the most.`, 'Delete one first.');
  if (bytes > MOST_TOTAL_MIB * 1024 * 1024)
    throw conflict(
      `The workspace's prompts would take over ${MOST_TOTAL_MIB} MiB.`,
      'Shorten some.',
    );
}

/** A workspace's schedules, oldest first. */
export function listSchedules(db: Db, workspaceId: string): Promise<Schedule[]> {
  return db
    .selectFrom('schedules')
    .select(['id', 'workspace_id', 'name', 'cron_expr', 'timezone', 'prompt', 'enabled', 'source'])
    .select(['last_run_at', 'next_run_at', 'run_count', 'last_status', 'last_error'])
    .select(['author', 'created_at', 'updated_at'])
    .where('workspace_id', '=', workspaceId)
    .orderBy('position')
    .execute();
}

/** A schedule that nothing else can fire or change until the commit, or a 404. */
export function lockSchedule(trx: Db, workspaceId: string, id: string): Promise<ScheduleRow> {
  return trx
    .selectFrom('schedules')
    .selectAll()
    .where((eb) => eb.and({ id, workspace_id: workspaceId }))
    .forUpdate()
    .executeTakeFirstOrThrow(noSuchSchedule);
}
