import type { Activity } from '@ligand/contracts';
import { reportOfReply, textParts } from '@ligand/contracts/internal/wire';
import { forbidden, unauthorized } from '@ligand/server-kit';
import { cutToBytes } from '@ligand/std/text';
import type { Db } from '../../base/database/tables.js';
import type { Caller } from '../../team/access/caller.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { takeAnswerToUser } from '../tasks/user-answers.js';
import type { ActivityDeps } from './deps.js';
import { longPoll } from './long-poll.js';
import { readRows, startOfRead } from './read.js';

const NOTIFY_SUMMARY_BYTES = 80;

export function activityHandlers(hub: ActivityDeps): HandlersOf<'activity'> {
  const { db, activity, stopping } = hub;
  /** A workspace's own token is proof that it is live. */
  const checkLive = async (id: string, caller: Caller): Promise<unknown> =>
    caller.kind === 'workspace' || liveWorkspace(db, id);

  return {
    async list({ params: { id }, query, caller, http }) {
      const afterSeq = await startOfRead(db, id, query, caller.kind === 'workspace');
      const read = async (): Promise<Activity[]> => {
        const rows = await readRows(db, id, afterSeq, query);
        if (rows.length > 0 && caller.kind === 'workspace') hub.loops.delivered(id);
        return rows;
      };
      if (!query.wait_secs) return { status: 200, body: await read() };

      const { outgoing } = http.env;
      const wait = { workspaceId: id, seconds: query.wait_secs, outgoing, stopping };
      const rows = await longPoll(activity.wakeups, wait, read);
      if (rows.length > 0 && caller.kind === 'workspace') await checkNotRevoked(db, caller.tokenId);
      return { status: 200, body: rows };
    },

    async report({ params: { id }, body, caller }) {
      const { source_id, target_id, metadata, request_body = metadata, response_body } = body;
      if (source_id && source_id !== id) {
        throw forbidden('source_id names another workspace.', 'Leave it out.');
      }
      await checkLive(id, caller);
      await activity.append({
        workspace_id: id,
        activity_type: body.activity_type,
        source_id: id,
        target_id: target_id || null,
        method: body.method,
        summary: body.summary,
        status: body.status || 'ok',
        duration_ms: body.duration_ms,
        error_detail: body.error_detail,
        request_body: JSON.stringify(request_body),
        response_body: JSON.stringify(response_body),
      });
      return { status: 200, body: { status: 'logged' } };
    },

    async notify({ params: { id }, body, caller }) {
      const { message, attachments = [], in_reply_to, task_state } = body;
      await checkLive(id, caller);
      const parts = attachments.map((file) => ({ kind: 'file', file }));
      const row = {
        workspace_id: id,
        activity_type: 'a2a_receive',
        method: 'notify',
        summary: `Agent message: ${cutToBytes(message, NOTIFY_SUMMARY_BYTES, '…')}`,
        status: 'ok',
        response_body: JSON.stringify({ result: message, ...(parts.length > 0 && { parts }) }),
      };
      const appended = in_reply_to
        ? await activity.change(async (log) => {
            const answer = await log.append(row);
            const asked = { log, workspaceId: id, activityId: in_reply_to };
            const report = reportOfReply([...textParts(message), ...parts], task_state);
            await takeAnswerToUser(hub.taskStore, asked, report);
            await activity.answered.run({
              ...asked,
              text: message,
              state: report.state,
              files: attachments,
            });
            return answer;
          })
        : await activity.append(row);
      hub.events.emit('AGENT_MESSAGE', id, {
        message,
        workspace_id: id,
        name: appended?.ownerName ?? '',
        ...(attachments.length > 0 && { attachments }),
      });
      return { status: 200, body: { status: 'sent' } };
    },
  };
}

async function checkNotRevoked(db: Db, tokenId: string): Promise<void> {
  await db
    .selectFrom('tokens')
    .select('id')
    .where('id', '=', tokenId)
    .executeTakeFirstOrThrow(() =>
      unauthorized(
        'The token was revoked while the request waited.',
        'Ask an admin for a new one.',
      ),
    );
}
