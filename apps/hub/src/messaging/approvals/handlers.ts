import { notFound, tooLarge, type HttpError } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';
import { pageSize } from '../../base/database/limit.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { lockTree } from '../../team/workspaces/tree.js';
import { longPoll } from '../activity/long-poll.js';
import { decideApproval, expireApprovals, withdrawApproval } from './decide.js';
import type { ApprovalDeps } from './deps.js';

const LISTED = 50;
const MOST_LISTED = 500;
/** A person has to read it, and every open console is sent it. */
const MOST_TEXT_BYTES = 32 * 1024;
/** These are refused and never cut, so that a person sees all that they approve. */
const MOST_DETAIL_BYTES = 256 * 1024;

export function approvalHandlers(hub: ApprovalDeps): HandlersOf<'approvals'> {
  const { db, activity, stopping } = hub;
  const approvalsOf = (workspaceId: string) =>
    db
      .selectFrom('approvals')
      .select(['id', 'task_id', 'action', 'reason', 'command', 'diff', 'status'])
      .select(['decided_by', 'decided_at', 'note', 'created_at'])
      .where('workspace_id', '=', workspaceId);
  const find = ({ id, approvalId }: Record<'id' | 'approvalId', string>) =>
    approvalsOf(id).where('id', '=', approvalId).executeTakeFirstOrThrow(noSuchApproval);

  return {
    async create({ params: { id }, body }) {
      const { action, reason = '', task_id = '', command, diff, notify, context } = body;
      checkLengths({ action, reason, task_id }, MOST_TEXT_BYTES);
      checkLengths({ command, diff }, MOST_DETAIL_BYTES);
      const approval_id = await activity.change(async (log) => {
        await lockTree(log.trx, 'shared');
        const { parent_id } = await liveWorkspace(log.trx, id);
        const details = { command, diff, notify, context: JSON.stringify(context) };
        const approval = await log.trx
          .insertInto('approvals')
          .values({ workspace_id: id, action, reason, task_id, ...details })
          .returningAll()
          .executeTakeFirstOrThrow();
        await hub.approvalHooks.requested.run({ log, approval });
        const request = { approval_id: approval.id, action, reason };
        log.emit('APPROVAL_REQUESTED', id, { ...request, task_id });
        if (parent_id)
          log.emit('APPROVAL_ESCALATED', parent_id, { ...request, from_workspace_id: id });
        return approval.id;
      });
      return { status: 201, body: { approval_id, status: 'pending' } };
    },

    async list({ params }) {
      await liveWorkspace(db, params.id);
      await expireApprovals(hub);
      const body = await approvalsOf(params.id).orderBy('position', 'desc').limit(LISTED).execute();
      return { status: 200, body };
    },

    async get({ params, query: { wait_secs: seconds = 0 }, http }) {
      await liveWorkspace(db, params.id);
      await expireApprovals(hub);
      let approval = await find(params);
      if (approval.status === 'pending' && seconds > 0) {
        const wait = { workspaceId: params.id, seconds, outgoing: http.env.outgoing, stopping };
        await longPoll(activity.wakeups, wait, async () => {
          approval = await find(params);
          return approval.status === 'pending' ? [] : [approval];
        });
      }
      return { status: 200, body: approval };
    },

    async withdraw({ params }) {
      await withdrawApproval(hub, { id: params.approvalId, workspaceId: params.id });
      const { id, status } = await find(params);
      return { status: 200, body: { approval_id: id, status } };
    },

    async decide({ params: { id, approvalId }, body: { decision, decided_by = '', note } }) {
      checkLengths({ decided_by, note }, MOST_TEXT_BYTES);
      await liveWorkspace(db, id);
      const verdict = { decision, decidedBy: decided_by || 'human', note };
      if (await decideApproval(hub, { id: approvalId, workspaceId: id, ...verdict }))
        return { status: 200, body: { status: decision, approval_id: approvalId } };
      throw notFound(
        'The workspace has no pending request with that id.',
        'It may have been decided already, or have expired. List its approvals to see.',
      );
    },

    async pending({ query }) {
      await expireApprovals(hub);
      const body = await db
        .selectFrom('approvals as request')
        .innerJoin('workspaces as asker', 'asker.id', 'request.workspace_id')
        .select(['request.id', 'workspace_id', 'asker.name as workspace_name', 'task_id'])
        .select(['action', 'reason', 'command', 'diff', 'request.status', 'request.created_at'])
        .where('request.status', '=', 'pending')
        .where('asker.status', '<>', 'removed')
        .orderBy('request.position', 'desc')
        .limit(pageSize(query.limit, LISTED, MOST_LISTED))
        .execute();
      return { status: 200, body };
    },
  };
}

const noSuchApproval = (): HttpError =>
  notFound('The workspace has no request with that id.', 'List its approvals to see them.');

function checkLengths(fields: Record<string, string | undefined>, mostBytes: number): void {
  for (const [name, text = ''] of Object.entries(fields)) {
    if (byteLength(text) > mostBytes)
      throw tooLarge(`${name} is longer than ${mostBytes} bytes.`, 'Shorten it.');
  }
}
