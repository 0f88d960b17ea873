import { LigandError } from '@ligand/std/errors';
import { readReply } from '../../a2a/read-reply.js';
import type { InboxMessage, ToolContext } from '../tool-context.js';
import { actAs } from './context.js';
import { refusalOf } from './failures.js';
import { wrapForeignText } from './foreign-text.js';
import { logSent } from './own-log.js';
import { sendToPeer, type Conversation } from './send-to-peer.js';

/** Whether a message is a peer's question about a task that was given to it. */
export const isQuestion = (message: InboxMessage): boolean =>
  message.in_reply_to !== undefined && message.task_state === 'input-required';

/** Sends the reply to a message. With `needsInput` it is a question, and the task stays open. */
export async function sendAnswer(
  context: ToolContext,
  asked: InboxMessage,
  text: string,
  needsInput = false,
): Promise<void> {
  const self = actAs(context, asked.arrival_workspace_id);
  const { signal } = context;
  const marks = needsInput ? ({ task_state: 'input-required' } as const) : {};
  // A channel that the agent set up names the agent as the sender, but the answer is for the chat.
  if (!asked.peer_id || asked.chat) {
    const body = { message: text, in_reply_to: asked.activity_id, ...marks };
    await self.api.activity.notify({ params: { id: self.id }, body, signal });
    return;
  }
  const conversation = { self, peerId: asked.peer_id, signal };
  // The same after a crash between the send and the pop, so that the repeat is known as one.
  const messageId = `reply-${asked.activity_id}`;
  const in_reply_to = asked.delegation_id ?? asked.message_id ?? asked.activity_id;
  if (isQuestion(asked)) {
    const ids = { delegationId: asked.in_reply_to ?? '', taskId: asked.task_id, messageId };
    checkTaken(await continueTask(conversation, ids, text));
  } else {
    const metadata = { in_reply_to, expects_reply: false, ...marks };
    checkTaken(await sendToPeer(conversation, { text, role: 'agent', messageId, metadata }));
  }
  await logSent(conversation, text, in_reply_to);
}

/** Gives a peer the answer to its question. The result is as that of any message. */
export async function continueTask(
  conversation: Conversation,
  { delegationId, taskId, messageId }: { delegationId: string; taskId?: string; messageId: string },
  text: string,
): Promise<unknown> {
  const { self, peerId, signal } = conversation;
  if (!taskId)
    return sendToPeer(conversation, { text, messageId, metadata: { delegation_id: delegationId } });
  const body = { text, task_id: taskId, message_id: messageId };
  await self.api.tasks.create({ params: { id: peerId }, body, signal });
  return { status: 'queued' };
}

/** Tells whoever waits for a message's task that it is done with no answer, or is still `working`. */
export async function reportSilently(
  context: ToolContext,
  message: InboxMessage,
  state: 'completed' | 'working' = 'completed',
): Promise<void> {
  const { task_id, activity_id } = message;
  if (message.in_reply_to !== undefined || message.expects_reply === false) return;
  if (!task_id) {
    const isAwaited = message.delegation_id && message.peer_id && state === 'completed';
    if (isAwaited) await sendAnswer(context, message, '');
    return;
  }
  const { api } = actAs(context, message.arrival_workspace_id);
  await api.tasks
    .update({ params: { task_id }, body: { state, activity_id }, signal: context.signal })
    .catch((error: unknown) => {
      if (refusalOf(error)?.status !== 404) throw error;
    });
}

function checkTaken(response: unknown): void {
  const receipt = readReply(response);
  if (receipt.outcome !== 'failed') return;
  throw new LigandError({
    code: 'reply_refused',
    message: `The peer did not take the reply: ${wrapForeignText('reply_to_message', receipt.reason)}`,
    hint: 'The message is still in the inbox. Reply again later, or drop it with inbox_pop.',
    retryable: true,
  });
}
