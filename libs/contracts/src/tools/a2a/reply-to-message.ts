import { LigandError } from '@ligand/std/errors';
import * as z from 'zod';
import { readReply } from '../../a2a/read-reply.js';
import { activityId, writtenText } from '../common/arguments.js';
import { actAs, requireInbox } from '../common/context.js';
import { wrapForeignText } from '../common/foreign-text.js';
import { ADDS_ONCE } from '../common/hints.js';
import { logSent } from '../common/own-log.js';
import { sendToPeer } from '../common/send-to-peer.js';
import { defineTool, jsonOutput } from '../define-tool.js';
import { takeInHand } from '../delegation/in-hand.js';
import type { InboxMessage, ToolContext } from '../tool-context.js';

const NAME = 'reply_to_message';
const NOT_SENT =
  'That message wants no reply, so your text was not sent. To ask for something new, use delegate_task.';

export const replyToMessage = defineTool({
  name: NAME,
  short:
    'Answer an inbox message, from a user or a peer, and remove it. Reply once, with the full answer. If it has expects_reply false, use inbox_pop.',
  whenToUse:
    "Use it to answer every message that asks for something. It reaches the sender from the right workspace, and completes a peer's delegation, so send the result and not an acknowledgement. If sending fails, the message stays in the inbox and you can reply again.",
  section: 'a2a',
  input: z.object({ activity_id: activityId, text: writtenText }),
  needs: 'inbox',
  hints: ADDS_ONCE,
  async run(context, { activity_id, text }) {
    const inbox = requireInbox(context);
    const message = await inbox.get(activity_id);
    if (!message) {
      throw new LigandError({
        code: 'message_not_found',
        message: 'No message in the inbox has that activity_id, so nothing was sent.',
        hint: 'It may have been answered or popped already: see inbox_peek.',
      });
    }
    // Two agents that answered every message would otherwise never stop.
    const sent = message.expects_reply !== false;
    if (sent) await (message.peer_id ? answerPeer : answerUser)(context, message, text);
    await inbox.pop(activity_id);
    takeInHand(context, undefined);
    return jsonOutput({ sent, removed: true, activity_id, ...(!sent && { note: NOT_SENT }) });
  },
  cli: {
    command: 'reply',
    summary: 'Answer an inbox message, and remove it. Reply once, with the full answer.',
    positionals: { activity_id: '<message_id>', text: '<text...>' },
    show: ({ sent }) => (sent ? 'Reply sent.' : ''),
    failure: ({ note }) => note,
  },
});

async function answerUser(context: ToolContext, asked: InboxMessage, text: string): Promise<void> {
  const { api, id } = actAs(context, asked.arrival_workspace_id);
  const body = { message: text, in_reply_to: asked.activity_id };
  await api.activity.notify({ params: { id }, body, signal: context.signal });
}

async function answerPeer(context: ToolContext, asked: InboxMessage, text: string): Promise<void> {
  const self = actAs(context, asked.arrival_workspace_id);
  const conversation = { self, peerId: asked.peer_id, signal: context.signal };
  const response = await sendToPeer(conversation, {
    text,
    role: 'agent',
    // The same after a crash between the send and the pop, so that the repeat is known as one.
    messageId: `reply-${asked.activity_id}`,
    metadata: { in_reply_to: asked.message_id ?? asked.activity_id, expects_reply: false },
  });
  const receipt = readReply(response);
  if (receipt.outcome === 'failed') {
    throw new LigandError({
      code: 'reply_refused',
      message: `The peer did not take the reply: ${wrapForeignText(NAME, receipt.reason)}`,
      hint: 'The message is still in the inbox. Reply again later, or drop it with inbox_pop.',
      retryable: true,
    });
  }
  await logSent(conversation, text);
}
