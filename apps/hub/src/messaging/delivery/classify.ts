import { readMessage, type A2aMetadata } from '@ligand/contracts';
import {
  readParts,
  readTaskMarks,
  reportOfReply,
  type TaskMarks,
  type TaskReport,
} from '@ligand/contracts/internal/wire';
import { HttpError } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { canceledTask } from '../tasks/lineage.js';
import { hasEnded, WITH_AGENT } from '../tasks/states.js';
import { findDelegation, findTask, selectTasks, storedId } from '../tasks/store.js';
import type { TaskRow } from '../tasks/tables.js';
import type { Message } from './message-row.js';

/** An unmarked reply that comes later than this after the last message is taken for a request. */
const LATEST_ECHO_SECS = 5 * 60;

/** What a message is to the tasks between its sender and its target. */
export type Role =
  /** It opens a task. */
  | { readonly kind: 'request' }
  /** It is the request of a delegation that was recorded, or the answer to a task's question. */
  | { readonly kind: 'input'; readonly task: TaskRow }
  | { readonly kind: 'answer'; readonly task: TaskRow; readonly report: TaskReport }
  /** A reply to nothing that is open. */
  | { readonly kind: 'echo' }
  /** Anything else, such as a message that wants no reply. */
  | { readonly kind: 'note' };

/** With the metadata that the sender should have written. */
export type Classified = Role & { readonly marks?: A2aMetadata };

/** The role of a message that names no task and answers none, and so needs no look-up. */
export function plainRole({ senderId, envelope }: Message): Role | undefined {
  if (!envelope.params?.message) return { kind: 'note' };
  const { inReplyTo, expectsReply } = readMessage(envelope);
  const { taskId, delegationId, parentTaskId, isUnmarkedReply } = readTaskMarks(envelope);
  if (taskId || (senderId && (inReplyTo || delegationId || parentTaskId || isUnmarkedReply)))
    return undefined;
  return { kind: expectsReply ? 'request' : 'note' };
}

/** The logs of both parties must be locked. Throws for a message that its task cannot take. */
export async function classify(db: Db, message: Message): Promise<Classified> {
  const { senderId, envelope } = message;
  const { inReplyTo, expectsReply } = readMessage(envelope);
  const marks = readTaskMarks(envelope);
  if (senderId && inReplyTo) {
    const task = await namedTask(db, message, inReplyTo);
    return task ? answerTo(task, message, marks) : { kind: 'echo' };
  }
  const input = await asInput(db, message, marks);
  if (input) return input;
  const reply = senderId && marks.isUnmarkedReply && (await asUnmarkedReply(db, message, marks));
  return reply || { kind: expectsReply ? 'request' : 'note' };
}

const answerTo = (task: TaskRow, { envelope }: Message, { state }: TaskMarks): Role => ({
  kind: 'answer',
  task,
  report: reportOfReply(readParts(envelope), state),
});

/** What the target of a message has asked of its sender, and is still open. */
const owedTasks = (db: Db, { senderId, target }: Message) =>
  selectTasks(db)
    .where((eb) => eb.and({ target_id: senderId ?? '', sender_id: target.id }))
    .where('ended_at', 'is', null);

async function namedTask(db: Db, reply: Message, id: string): Promise<TaskRow | undefined> {
  const delegation = await findDelegation(db, reply.target.id, id);
  if (delegation?.target_id === reply.senderId && !hasEnded(delegation.state)) return delegation;
  return owedTasks(db, reply)
    .where('message_id', '=', storedId(id))
    .orderBy('created_at')
    .limit(1)
    .executeTakeFirst();
}

async function asInput(
  db: Db,
  { senderId, target }: Message,
  { taskId, delegationId }: TaskMarks,
): Promise<Classified | undefined> {
  const isOurs = (task: TaskRow | undefined): task is TaskRow =>
    task?.sender_id === senderId && task.target_id === target.id;
  // An id that the hub does not know may be one of the agent's own.
  const named = await findTask(db, taskId);
  if (isOurs(named)) {
    if (named.state !== 'input-required') throw notWaiting(named);
    return { kind: 'input', task: named, marks: { delegation_id: replyIdOf(named) } };
  }
  const task =
    senderId && delegationId ? await findDelegation(db, senderId, delegationId) : undefined;
  if (!isOurs(task)) return undefined;
  if (task.state === 'canceled') throw canceledTask();
  if (hasEnded(task.state)) return undefined;
  return !task.activity_id || task.state === 'input-required'
    ? { kind: 'input', task }
    : { kind: 'note' };
}

/**
 * Such an agent handles its messages in order, and moves its cursor behind them. So its reply is to
 * the oldest task past the cursor or, if it reads ahead, to the oldest of all.
 */
async function asUnmarkedReply(
  db: Db,
  reply: Message,
  marks: TaskMarks,
): Promise<Classified | undefined> {
  const isBehindCursor = sql<boolean>`not exists (
    select from activity join activity_logs using (workspace_id)
    where activity.id = tasks.activity_id and seq > read_seq)`;
  const task = await owedTasks(db, reply)
    .where('state', 'in', WITH_AGENT)
    .where('activity_id', 'is not', null)
    .orderBy(isBehindCursor)
    .orderBy('created_at')
    .limit(1)
    .executeTakeFirst();
  if (task) return { ...answerTo(task, reply, marks), marks: replyMarks(replyIdOf(task)) };

  const last = await db
    .selectFrom('activity')
    .select(sql<string>`coalesce(request_body#>>'{params,message,messageId}', id::text)`.as('id'))
    .where((eb) => eb.and({ workspace_id: reply.senderId ?? '', peer_id: reply.target.id }))
    .where('delivery', 'is not', null)
    .where('created_at', '>', sql<string>`now() - make_interval(secs => ${LATEST_ECHO_SECS})`)
    .orderBy('seq', 'desc')
    .limit(1)
    .executeTakeFirst();
  return last && { kind: 'echo', marks: replyMarks(last.id) };
}

/** The id by which a task's sender knows it. */
export const replyIdOf = ({ delegation_id, message_id, id }: TaskRow): string =>
  delegation_id ?? message_id ?? id;

export const replyMarks = (in_reply_to: string): A2aMetadata => ({
  in_reply_to,
  expects_reply: false,
});

const notWaiting = ({ state }: TaskRow): HttpError =>
  new HttpError(409, {
    code: hasEnded(state) ? 'task_ended' : 'task_not_waiting',
    message: `The task is ${state}, and waits for no answer.`,
    hint: 'Send a new task, without the id of this one.',
  });
