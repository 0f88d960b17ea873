import { LigandError } from '@ligand/std/errors';
import * as z from 'zod';
import { sendAnswer } from '../common/answer.js';
import { activityId, writtenText } from '../common/arguments.js';
import { requireInbox } from '../common/context.js';
import { ADDS_ONCE } from '../common/hints.js';
import { defineTool, jsonOutput } from '../define-tool.js';
import { setCurrent } from '../delegation/lineage.js';

const NOT_SENT =
  'That message wants no reply, so your text was not sent. To ask for something new, use delegate_task.';

export const replyToMessage = defineTool({
  name: 'reply_to_message',
  short:
    'Answer an inbox message, from a user or a peer, and remove it. Reply once, with the full answer. If it has expects_reply false, use inbox_pop.',
  whenToUse:
    "Use it to answer every message that asks for something. It reaches the sender from the right workspace, and completes a peer's delegation, so send the result and not an acknowledgement. If you cannot go on without an answer from the sender, ask with needs_input: the task stays open, and the answer comes as a new message. If sending fails, the message stays in the inbox and you can reply again.",
  section: 'a2a',
  input: z.object({
    activity_id: activityId,
    text: writtenText,
    needs_input: z.boolean().optional().describe('text is a question that you need answered first'),
  }),
  needs: 'inbox',
  hints: ADDS_ONCE,
  async run(context, { activity_id, text, needs_input }) {
    const inbox = requireInbox(context);
    const message = await inbox.get(activity_id);
    if (!message) {
      throw new LigandError({
        code: 'message_not_found',
        message: 'No message in the inbox has that activity_id, so nothing was sent.',
        hint: 'It may have been answered or popped already: see inbox_peek.',
      });
    }
    if (message.task_state === 'canceled' && message.in_reply_to === undefined) {
      throw new LigandError({
        code: 'task_canceled',
        message: 'That task was canceled, so nothing was sent.',
        hint: 'Stop working on it, and remove it with inbox_pop.',
      });
    }
    // Two agents that answered every message would otherwise never stop.
    const sent = message.expects_reply !== false;
    if (sent) await sendAnswer(context, message, text, needs_input);
    await inbox.pop(activity_id);
    setCurrent(context, undefined);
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
