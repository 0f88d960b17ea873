import type { Task, TaskDetail, TaskState } from '@ligand/contracts';
import { a2aMessage, readableText } from '@ligand/contracts/internal/wire';
import { sql, type SelectQueryBuilder } from 'kysely';
import { pageSize } from '../../base/database/limit.js';
import type { Db, Tables } from '../../base/database/tables.js';
import { isUnseenFailure } from './seen.js';

const MOST_IN_A_TREE = 5000;
/** In a list, which would otherwise grow by a long question for each task. */
const LISTED_STATUS_CHARACTERS = 1000;

/** Which tasks to list. The conditions combine. */
export interface TaskFilter {
  /** Only those that this workspace sent or was given. */
  readonly partyId?: string;
  /** Null for the user. */
  readonly senderId?: string | null;
  readonly targetId?: string;
  readonly contextId?: string;
  readonly state?: TaskState;
  readonly isOpen?: boolean;
  readonly onlyRoots?: boolean;
  /** Only jobs that failed, until the user has seen that. */
  readonly onlyUnseenFailures?: boolean;
  readonly updatedAfter?: string;
  /** Start behind this task. */
  readonly beforeId?: string;
  readonly limit?: number;
}

type Tasks = SelectQueryBuilder<Tables, 'tasks', Task>;

const contextId = sql<string>`coalesce(context_id, coalesce(root_id, id)::text)`;

const waitingFor = sql<string | null>`case
  when ended_at is not null then null
  when state = 'input-required' then 'answer'
  when state = 'working' and coalesce(claimed_until > now(), true) then (
    select 'subtasks' from tasks child where child.parent_id = tasks.id and child.ended_at is null limit 1
  )
  else (
    select case
      when status = 'paused' then 'paused_agent'
      when status in ('online', 'degraded') then 'agent'
      else 'offline_agent' end
    from workspaces where workspaces.id = tasks.target_id
  ) end`;

function wireTasks(db: Db, partyId: string | undefined): Tasks {
  const tasks = db
    .selectFrom('tasks')
    .select(['id', 'parent_id', 'sender_id', 'target_id', 'state', 'preview', 'answer_preview'])
    .select(['version', 'created_at', 'started_at', 'updated_at', 'ended_at'])
    .select([contextId.as('context_id'), waitingFor.as('waiting_for')])
    .select(sql<string>`coalesce(root_id, id)`.as('root_id'))
    .select(sql<string>`left(status_text, ${sql.lit(LISTED_STATUS_CHARACTERS)})`.as('status_text'));
  return partyId ? tasks.where((eb) => eb.or({ sender_id: partyId, target_id: partyId })) : tasks;
}

/** With `partyId`, a task that this workspace neither sent nor was given is not found. */
export function readTask(db: Db, id: string, partyId?: string): Promise<Task | undefined> {
  return wireTasks(db, partyId).where('id', '=', id).executeTakeFirst();
}

export async function readTaskDetail(
  db: Db,
  id: string,
  partyId?: string,
): Promise<TaskDetail | undefined> {
  const message = sql`(select request_body#>'{params,message}' from activity where activity.id = request_id)`;
  const found = await wireTasks(db, partyId)
    .select(['answer', 'status_text as whole_status', message.as('message')])
    .where('id', '=', id)
    .executeTakeFirst();
  if (!found) return undefined;
  const { whole_status, ...task } = found;
  return {
    ...task,
    status_text: whole_status,
    message: a2aMessage.safeParse(task.message).data ?? null,
    answer: task.answer ?? [],
    answer_text: readableText(task.answer),
  };
}

/** Newest first. */
export function listTasks(db: Db, filter: TaskFilter): Promise<Task[]> {
  const limit = pageSize(filter.limit, 50, 500);
  const tasks = matching(db, filter);
  return tasks.orderBy('created_at', 'desc').orderBy('id', 'desc').limit(limit).execute();
}

export async function countTasks(db: Db, filter: TaskFilter): Promise<number> {
  const counted = matching(db, filter)
    .clearSelect()
    .select(sql<number>`count(*)::int`.as('count'));
  return (await counted.executeTakeFirstOrThrow()).count;
}

function matching(db: Db, filter: TaskFilter): Tasks {
  const { senderId, targetId, state, isOpen, updatedAfter, beforeId } = filter;
  let tasks = wireTasks(db, filter.partyId);
  if (senderId !== undefined) tasks = tasks.where('sender_id', senderId ? '=' : 'is', senderId);
  if (targetId) tasks = tasks.where('target_id', '=', targetId);
  if (filter.contextId) tasks = tasks.where(contextId, '=', filter.contextId);
  if (state) tasks = tasks.where('state', '=', state);
  if (isOpen !== undefined) tasks = tasks.where('ended_at', isOpen ? 'is' : 'is not', null);
  if (filter.onlyRoots) tasks = tasks.where('parent_id', 'is', null);
  if (filter.onlyUnseenFailures) tasks = tasks.where(isUnseenFailure);
  if (updatedAfter) {
    // Postgres refuses some years and offsets that RFC 3339 allows.
    const time = sql<string>`to_timestamp(${Date.parse(updatedAfter) / 1000})`;
    tasks = tasks.where('updated_at', '>', time);
  }
  if (beforeId) {
    const edge = sql`(select edge.created_at, edge.id from tasks edge where edge.id = ${beforeId})`;
    tasks = tasks.where(sql<boolean>`(created_at, id) < ${edge}`);
  }
  return tasks;
}

/** The job of this first task, oldest first, so that a parent comes before its children. */
export function readTree(db: Db, rootId: string, partyId?: string): Promise<Task[]> {
  return wireTasks(db, partyId)
    .where((eb) => eb.or({ 'tasks.id': rootId, 'tasks.root_id': rootId }))
    .orderBy('created_at')
    .limit(MOST_IN_A_TREE)
    .execute();
}
