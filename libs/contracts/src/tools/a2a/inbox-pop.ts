import * as z from 'zod';
import { reportSilently } from '../common/answer.js';
import { activityId } from '../common/arguments.js';
import { requireInbox } from '../common/context.js';
import { bestEffort } from '../common/failures.js';
import { REMOVES } from '../common/hints.js';
import { defineTool, jsonOutput } from '../define-tool.js';
import { notePopped } from '../delegation/lineage.js';

export const inboxPop = defineTool({
  name: 'inbox_pop',
  short: 'Remove a handled message from the inbox without answering it.',
  whenToUse:
    'Use it once you have dealt with a message that needs no answer: whoever waits for it is told that it is done. A message stays in the inbox, across restarts too, until you pop it or reply to it. Popping one that is already gone does no harm.',
  section: 'a2a',
  input: z.object({ activity_id: activityId }),
  needs: 'inbox',
  hints: REMOVES,
  async run(context, { activity_id }) {
    const inbox = requireInbox(context);
    const message = await inbox.get(activity_id);
    // A message can be removed while the platform is down, or its sender is gone.
    if (message) await bestEffort(reportSilently(context, message));
    notePopped(context, activity_id);
    return jsonOutput({ removed: await inbox.pop(activity_id), activity_id });
  },
  cli: {
    command: 'inbox pop',
    positionals: { activity_id: '<message_id>' },
    show: ({ removed }) => (removed ? 'Removed.' : 'That message is not in the inbox.'),
  },
});
