import * as z from 'zod';
import { limit } from '../common/arguments.js';
import { requireInbox } from '../common/context.js';
import { READS } from '../common/hints.js';
import { forModel, messageFacts } from '../common/show-message.js';
import { defineTool, jsonOutput } from '../define-tool.js';

export const inboxPeek = defineTool({
  name: 'inbox_peek',
  short: 'List waiting messages, oldest first, without waiting or removing any.',
  whenToUse:
    'Use it to see everything that is waiting, for instance to handle an urgent message before an older one.',
  section: 'a2a',
  input: z.object({ limit: limit(10) }),
  needs: 'inbox',
  hints: READS,
  run: async (context, input) =>
    jsonOutput((await requireInbox(context).peek(input.limit)).map(forModel)),
  cli: {
    command: 'inbox peek',
    isDefault: true,
    show: (messages) =>
      messages.map((message) => ({ ...messageFacts(message), Text: message.text })),
  },
});
