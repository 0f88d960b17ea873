import { fileOf, FAILURE_PREFIX, readableText } from '@ligand/contracts/internal/wire';
import type { TaskReport } from '@ligand/contracts/internal/wire';
import { uuid } from '@ligand/contracts/routing';
import type { ActivityLog, Answer } from '../activity/log.js';
import { isSendersTurn } from './states.js';
import { selectTasks, type TaskChange, type TaskStore } from './store.js';

/** Moves the task that an agent's message to its user answers. */
export async function takeAnswerToUser(
  store: TaskStore,
  { log, workspaceId, activityId }: Pick<Answer, 'log' | 'workspaceId' | 'activityId'>,
  report: TaskReport,
): Promise<void> {
  const id = uuid.safeParse(activityId).data;
  if (!id) return;
  const open = selectTasks(log.trx)
    .where('target_id', '=', workspaceId)
    .where('sender_id', 'is', null)
    .where('ended_at', 'is', null);
  const task =
    (await open.where('id', '=', id).executeTakeFirst()) ??
    (await open.where('activity_id', '=', id).executeTakeFirst());
  // A reply that is sent twice must not ask again what the user has answered since.
  if (!task || (report.state === 'input-required' && task.activity_id !== id)) return;
  await store.move(log, [task], { ...report, senderKnows: true });
}

/** Passes on what became of a user's task, where its agent sent no message that says so. */
export async function passOnToUser(activity: ActivityLog, change: TaskChange): Promise<void> {
  const { log, task, transition } = change;
  const { sender_id, target_id: workspaceId, activity_id: activityId, state } = task;
  if (sender_id || !activityId || transition.senderKnows || !isSendersTurn(state)) return;
  const { parts = [] } = transition;
  const text = worded(state, readableText(parts.filter((part) => !fileOf(part))));
  const files = parts.flatMap((part) => fileOf(part) ?? []);
  await activity.answered.run({ log, workspaceId, activityId, text, state, files });
}

/** The text of a reply, in which those who know nothing of states can tell a failure. */
export function worded(state: string, text: string): string {
  const isPlain = state === 'completed' || state === 'input-required';
  if (isPlain || text.startsWith(FAILURE_PREFIX)) return text;
  return `${FAILURE_PREFIX} ${text || `the task was ${state}.`}`;
}
