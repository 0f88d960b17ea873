import { messageSend } from '@ligand/contracts';
import { HUB_TASK_KEY, textParts } from '@ligand/contracts/internal/wire';
import type { Delivery } from '../activity/tables.js';
import { isSendersTurn } from '../tasks/states.js';
import type { TaskChange } from '../tasks/store.js';
import { worded } from '../tasks/user-answers.js';
import { replyIdOf, replyMarks } from './classify.js';
import { toEnvelope } from './envelope.js';
import type { Message } from './message-row.js';
import { findTarget } from './target.js';

// What a change of a task means for the messages on their way.

/** Work that is over is not pushed again, and work that was canceled is not delivered at all. */
export async function withdrawRequest({ log, task, text }: TaskChange): Promise<void> {
  const { state, activity_id } = task;
  if (!activity_id || !isSendersTurn(state)) return;
  const undelivered: Delivery[] = state === 'canceled' ? ['poll', 'sending', 'queued'] : ['queued'];
  const isOk = state === 'completed' || state === 'input-required';
  const result = {
    kind: 'task',
    id: task.id,
    status: { state, message: { parts: textParts(text) } },
  };
  await log.trx
    .updateTable('activity')
    .set({
      delivery: 'answered',
      status: isOk ? 'ok' : 'error',
      error_detail: isOk ? null : text,
      // Pollers pass over a row that has an answer.
      response_body: JSON.stringify({ jsonrpc: '2.0', id: null, result }),
    })
    .where('id', '=', activity_id)
    .where('delivery', 'in', undelivered)
    .execute();
}

/** The reply that tells a sender of an end or a question, if it asked for that and has had none. */
export async function replyInAgentsName(change: TaskChange): Promise<Message | undefined> {
  const { log, task, transition, text } = change;
  const { state, sender_id } = task;
  if (!sender_id || !task.notifies || transition.senderKnows || !isSendersTurn(state)) return;
  const target = await findTarget(log.trx, sender_id);
  if (!target) return;
  const call = messageSend({
    text: worded(state, text),
    role: 'agent',
    messageId: `task-${task.id}-${task.version}`,
    metadata: {
      ...replyMarks(replyIdOf(task)),
      ...(state !== 'completed' && { task_state: state }),
      ...(state === 'input-required' && { [HUB_TASK_KEY]: task.id }),
    },
  });
  const { message } = call.params ?? {};
  if (message && state === 'completed') message.parts = [...(transition.parts ?? [])];
  return { target, senderId: task.target_id, envelope: toEnvelope(call) };
}
