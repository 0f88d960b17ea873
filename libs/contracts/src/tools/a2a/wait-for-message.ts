import * as z from 'zod';
import { requireInbox } from '../common/context.js';
import { oneLine } from '../common/foreign-text.js';
import { READS } from '../common/hints.js';
import { forModel, messageFacts } from '../common/show-message.js';
import { defineTool, jsonOutput } from '../define-tool.js';
import { setCurrent } from '../delegation/lineage.js';
import type { InboxMessage } from '../tool-context.js';

/** MCP hosts give up on a call after 60 s. */
const USUAL_SECS = 50;
const MOST_SECS = 300;
/** Word that a task ended with no answer lets a message that is on its way go first. */
const EMPTY_REPLY_YIELDS_MS = 3000;

const isEmptyReply = ({ in_reply_to, text, attachments }: InboxMessage): boolean =>
  in_reply_to !== undefined && !text && !attachments;

export const waitForMessage = defineTool({
  name: 'wait_for_message',
  short:
    'Get the oldest message from a user or peer, waiting if there is none. You get the same one until you call reply_to_message or inbox_pop.',
  whenToUse:
    'Use it to take work: wait, handle the message, answer with reply_to_message, and wait again. kind says whether a person (canvas_user) or a peer (peer_agent) wrote it. A message with in_reply_to answers something that you sent, and one with expects_reply false only needs inbox_pop. With task_state input-required it is a question about a task that you gave: your reply goes on with that task. repeat means that work on it was cut off before, so check what is done already. {"timeout": true} means that nothing came.',
  section: 'a2a',
  input: z.object({
    timeout_secs: z.number().optional().describe(`Default ${USUAL_SECS}, at most ${MOST_SECS}`),
  }),
  needs: 'inbox',
  hints: READS,
  async run(context, { timeout_secs = USUAL_SECS }) {
    const secs = Math.min(Math.max(timeout_secs, 0), MOST_SECS);
    const wait = { timeoutMs: secs * 1000, claim: true, signal: context.signal };
    const inbox = requireInbox(context);
    const deadline = Date.now() + wait.timeoutMs;
    let message = await inbox.wait(wait);
    if (message && isEmptyReply(message)) {
      const timeoutMs = Math.max(0, Math.min(EMPTY_REPLY_YIELDS_MS, deadline - Date.now()));
      const matches = (other: InboxMessage): boolean => !isEmptyReply(other);
      message = (await inbox.wait({ ...wait, timeoutMs, matches })) ?? message;
    }
    setCurrent(context, message);
    const output = jsonOutput(message ? forModel(message) : { timeout: true, timeout_secs: secs });
    return message ? output : { ...output, note: `No message came within ${secs} s.` };
  },
  cli: {
    command: 'inbox wait',
    summary:
      'Print the oldest message, waiting if there is none. It stays until you reply or pop it.',
    options: { timeout_secs: '--timeout <secs>' },
    listens: true,
    show(message) {
      if ('timeout' in message) return '';
      const facts = Object.entries(messageFacts(message));
      return [...facts.map(([name, fact]) => `${name}: ${oneLine(fact)}`), '', message.text].join(
        '\n',
      );
    },
  },
});
