import { platformContract } from '@ligand/contracts';
import * as z from 'zod';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { activity, events, traces } = platformContract;

const allEvents = fromRoute('list_events', events.list);
const workspaceEvents = fromRoute('list_events', events.listForWorkspace);

/** The one tool with two routes. */
const listEvents: OperatorTool = {
  ...allEvents,
  input: workspaceEvents.input.partial(),
  run: (context, args) => (args.workspace_id ? workspaceEvents : allEvents).run(context, args),
};

export const activityTools: readonly OperatorTool[] = [
  fromRoute('report_activity', activity.report, {
    take: [
      'activity_type',
      'method',
      'summary',
      'status',
      'error_detail',
      'request_body',
      'response_body',
      'duration_ms',
    ],
  }),
  fromRoute('list_activity', activity.list, {
    short: "Read a workspace's log, newest first.",
    take: ['type', 'limit'],
  }),
  fromRoute('notify_user', activity.notify, {
    take: ['message'],
    own: { type: z.string().optional().describe('Not used: the platform has one kind of notice.') },
  }),
  fromRoute('list_traces', traces.list),
  listEvents,
];
