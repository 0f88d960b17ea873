import { isRecord } from '@ligand/std/json';
import * as z from 'zod';
import { readMessage } from '../../a2a/read-message.js';
import type { Activity } from '../../wire/activity.js';
import { limit, peer, sourceWorkspaceId } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { findPeer } from '../common/find-peer.js';
import { READS } from '../common/hints.js';
import { defineTool, jsonOutput } from '../define-tool.js';

/** Far more than a model reads. The oldest row has `has_more` if this cut the page. */
const MOST_BYTES = 8 * 1024 * 1024;

export const chatHistory = defineTool({
  name: 'chat_history',
  short: 'Read your latest exchanges with one peer, in both directions, oldest first.',
  whenToUse:
    'Use it when a peer refers to something that you no longer have in context. To go further back, pass the created_at of the oldest row as before_ts.',
  section: 'a2a',
  input: z.object({
    peer_id: peer,
    limit: limit(20, 500),
    before_ts: z.string().trim().optional().describe('A created_at, to page back from'),
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: READS,
  keepsEnd: true,
  async run(context, { source_workspace_id, ...asked }) {
    const query = {
      ...asked,
      peer_id: await findPeer(context, asked.peer_id, source_workspace_id),
    };
    const self = actAs(context, source_workspace_id, query.peer_id);
    const { api, id } = self;
    const bound = (await self.supports('max_bytes')) && { max_bytes: MOST_BYTES };
    const newestFirst = await api.activity.list({
      params: { id },
      query: { ...query, ...bound },
      signal: context.signal,
    });
    return jsonOutput(newestFirst.toReversed());
  },
  cli: {
    command: 'history',
    positionals: { peer_id: '<id>' },
    options: { before_ts: '--before <time>' },
    show: (rows) =>
      rows
        // These only repeat a task, or say that it has ended.
        .filter((row) => row.activity_type !== 'delegation')
        .map((row) => ({ at: row.created_at, from: senderOf(row), text: textOf(row) })),
  },
});

function senderOf({ workspace_id, source_id, activity_type }: Activity): string {
  // A peer's direct answer is logged by the caller, under the caller's own ID.
  return source_id === workspace_id && activity_type !== 'a2a_receive' ? 'you' : 'peer';
}

function textOf({ request_body: request, response_body: response, summary }: Activity): string {
  const logged = [isRecord(request) && request.task, isRecord(response) && response.result];
  const texts = [readMessage(request).text, ...logged, summary];
  return texts.find((text): text is string => typeof text === 'string' && text !== '') ?? '';
}
