import type { JobTask, JobToolCall, Task } from '@ligand/contracts';
import { isScheduled } from '@ligand/contracts/internal/wire';
import { notFound } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { listTasks, readTask, readTree } from '../../messaging/tasks/read.js';

const MOST_TOOL_CALLS = 300;
const TITLE_CHARACTERS = 300;

type Figures = Pick<JobTask, 'tasks' | 'open_tasks' | 'tokens' | 'unpriced_tokens' | 'cost_usd'>;

export async function listJobs(
  db: Db,
  { target_id, limit }: { target_id?: string; limit?: number },
): Promise<JobTask[]> {
  const roots = await listTasks(db, { onlyRoots: true, targetId: target_id, limit });
  return withFigures(db, roots, 'job');
}

export async function readJob(
  db: Db,
  taskId: string,
): Promise<{ tasks: JobTask[]; tool_calls: JobToolCall[] }> {
  const rootId = (await readTask(db, taskId))?.root_id;
  if (!rootId) throw notFound('The hub has no such job.', 'An old one may have been pruned.');
  const tasks = await withFigures(db, await readTree(db, rootId), 'task');
  // By its agent as well, so that no other can put words into a task.
  const { rows } = await sql<JobToolCall>`
    select line.id, number, task_id, kind, left(text, ${sql.lit(TITLE_CHARACTERS)}) as text,
      tool_kind, status, line.created_at, line.updated_at
    from tasks join transcript_lines line
      on line.task_id = tasks.id::text and line.workspace_id = tasks.target_id
    where (tasks.id = ${rootId} or root_id = ${rootId}) and kind = 'tool_call'
    order by line.created_at desc, number desc
    limit ${sql.lit(MOST_TOOL_CALLS)}`.execute(db);
  return { tasks, tool_calls: rows.reverse() };
}

async function withFigures(db: Db, tasks: Task[], per: 'job' | 'task'): Promise<JobTask[]> {
  if (tasks.length === 0) return [];
  const rootIds = sql.join([...new Set(tasks.map(({ root_id }) => root_id))]);
  const { rows } = await sql<Figures & { id: string; message_id: string | null }>`
    select ${per === 'job' ? sql`coalesce(root_id, id)` : sql`id`} as id,
      max(message_id) filter (where parent_id is null) as message_id,
      count(*)::int as tasks,
      count(*) filter (where ended_at is null)::int as open_tasks,
      coalesce(sum(used.tokens), 0)::float8 as tokens,
      coalesce(sum(used.unpriced), 0)::float8 as unpriced_tokens,
      (coalesce(sum(used.micros), 0) / 1e6)::float8 as cost_usd
    from tasks cross join lateral (
      select sum(input_tokens + output_tokens) as tokens, sum(cost_micros) as micros,
        sum(input_tokens + output_tokens) filter (where cost_micros is null) as unpriced
      from usage_reports where task_id = tasks.id::text and workspace_id = tasks.target_id
    ) used
    where id in (${rootIds}) or root_id in (${rootIds})
    group by 1`.execute(db);
  const byId = new Map(rows.map((row) => [row.id, row]));
  return tasks.flatMap((task) => {
    const row = byId.get(task.id);
    if (!row) return [];
    const { message_id, ...figures } = row;
    return { ...task, ...figures, origin: originOf(task, message_id ?? '') };
  });
}

function originOf({ sender_id }: Task, messageId: string): JobTask['origin'] {
  if (sender_id) return 'agent';
  if (isScheduled(messageId)) return 'schedule';
  return messageId.startsWith('channel-') ? 'chat' : 'user';
}
