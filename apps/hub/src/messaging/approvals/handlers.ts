import { notFound, tooLarge } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';
import { sql } from 'kysely';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { changeWorkspace } from '../../team/workspaces/change.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import type { ApprovalDeps } from './deps.js';
import { expireApprovals, settle } from './store.js';

const LISTED = 50;
/** A person has to read it, and every open console is sent it. */
const MOST_TEXT_BYTES = 32 * 1024;

export function approvalHandlers(hub: ApprovalDeps): HandlersOf<'approvals'> {
  const { db, events } = hub;
  return {
    async create({ params: { id }, body: { action, reason = '', task_id = '', context } }) {
      checkLengths({ action, reason, task_id });
      const { approval_id, parentId } = await changeWorkspace(db, id, async (trx, asker) => {
        const added = await trx
          .insertInto('approvals')
          .values({ workspace_id: id, action, reason, task_id, context: JSON.stringify(context) })
          .returning('id')
          .executeTakeFirstOrThrow();
        return { approval_id: added.id, parentId: asker.parent_id };
      });
      const request = { approval_id, action, reason };
      events.emit('APPROVAL_REQUESTED', id, { ...request, task_id });
      if (parentId)
        events.emit('APPROVAL_ESCALATED', parentId, { ...request, from_workspace_id: id });
      return { status: 201, body: { approval_id, status: 'pending' } };
    },

    async list({ params }) {
      await liveWorkspace(db, params.id);
      await expireApprovals(hub);
      const body = await db
        .selectFrom('approvals')
        .select(['id', 'task_id', 'action', 'reason', 'status'])
        .select(['decided_by', 'decided_at', 'created_at'])
        .where('workspace_id', '=', params.id)
        .orderBy('position', 'desc')
        .limit(LISTED)
        .execute();
      return { status: 200, body };
    },

    async decide({ params: { id, approvalId }, body: { decision, decided_by = '' } }) {
      checkLengths({ decided_by });
      await liveWorkspace(db, id);
      await expireApprovals(hub);
      const which = sql<boolean>`id = ${approvalId} and workspace_id = ${id}`;
      if (await settle(hub, which, decision, decided_by || 'human'))
        return { status: 200, body: { status: decision, approval_id: approvalId } };
      throw notFound(
        'The workspace has no pending request with that id.',
        'It may have been decided already, or have expired. List its approvals to see.',
      );
    },

    async pending() {
      await expireApprovals(hub);
      const body = await db
        .selectFrom('approvals as request')
        .innerJoin('workspaces as asker', 'asker.id', 'request.workspace_id')
        .select(['request.id', 'workspace_id', 'asker.name as workspace_name'])
        .select(['action', 'reason', 'request.status', 'request.created_at'])
        .where('request.status', '=', 'pending')
        .where('asker.status', '<>', 'removed')
        .orderBy('request.position', 'desc')
        .limit(LISTED)
        .execute();
      return { status: 200, body };
    },
  };
}

function checkLengths(fields: Record<string, string>): void {
  for (const [name, text] of Object.entries(fields)) {
    if (byteLength(text) > MOST_TEXT_BYTES)
      throw tooLarge(`${name} is longer than ${MOST_TEXT_BYTES} bytes.`, 'Shorten it.');
  }
}
