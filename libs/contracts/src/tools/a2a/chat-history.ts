import { z } from 'zod';
import { defineTool } from '../define-tool.js';
import { limit, peerId, sourceWorkspaceId } from '../shared/arguments.js';
import { actAs } from '../shared/context.js';
import { READS } from '../shared/hints.js';

export const chatHistory = defineTool({
  name: 'chat_history',
  short: 'Read your latest exchanges with one peer, in both directions, oldest first.',
  whenToUse:
    'Use it when a peer refers to something that you no longer have in context. To go further back, pass the created_at of the oldest row as before_ts.',
  section: 'a2a',
  input: z.object({
    peer_id: peerId,
    limit: limit(20, 500),
    before_ts: z.string().trim().optional().describe('A created_at, to page back from'),
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: READS,
  async run(context, { source_workspace_id, ...query }) {
    const { api, id } = actAs(context, source_workspace_id, query.peer_id);
    const newestFirst = await api.activity.list({ params: { id }, query, signal: context.signal });
    return JSON.stringify(newestFirst.toReversed());
  },
});
