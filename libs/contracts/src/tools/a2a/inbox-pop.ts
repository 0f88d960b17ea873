import * as z from 'zod';
import { activityId } from '../common/arguments.js';
import { requireInbox } from '../common/context.js';
import { REMOVES } from '../common/hints.js';
import { defineTool, jsonOutput } from '../define-tool.js';

export const inboxPop = defineTool({
  name: 'inbox_pop',
  short: 'Remove a handled message from the inbox without answering it.',
  whenToUse:
    'Use it once you have dealt with a message that needs no answer. A message stays in the inbox, across restarts too, until you pop it or reply to it. Popping one that is already gone does no harm.',
  section: 'a2a',
  input: z.object({ activity_id: activityId }),
  needs: 'inbox',
  hints: REMOVES,
  async run(context, { activity_id }) {
    return jsonOutput({ removed: await requireInbox(context).pop(activity_id), activity_id });
  },
  cli: {
    command: 'inbox pop',
    positionals: { activity_id: '<message_id>' },
    show: ({ removed }) => (removed ? 'Removed.' : 'That message is not in the inbox.'),
  },
});
