import { LigandError } from '@ligand/std/errors';
import * as z from 'zod';
import type { Approval } from '../../wire/approval.js';
import { uuid } from '../../wire/scalars.js';
import { sourceWorkspaceId, writtenText } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { ADDS } from '../common/hints.js';
import { defineTool, jsonOutput } from '../define-tool.js';
import type { Membership } from '../tool-context.js';

/** MCP hosts give up on a call at 60 s. */
const WAIT_SECS = 45;

export const requestApproval = defineTool({
  name: 'request_approval',
  short:
    'Ask a person to approve a risky action, and do it only once approved. The decision arrives in your inbox; or call again with approval_id alone to wait for it.',
  whenToUse:
    'Use it before an action that is costly or hard to undo, such as deploying, deleting or paying. Give the exact command or diff, as that is what the person approves. A pending request is not a yes.',
  section: 'a2a',
  input: z.object({
    action: writtenText.optional(),
    reason: z.string().optional(),
    command: z.string().optional(),
    diff: z.string().optional(),
    approval_id: z.string().trim().pipe(uuid).optional(),
    source_workspace_id: sourceWorkspaceId,
  }),
  permission: 'approve',
  hints: ADDS,
  async run(context, { approval_id, source_workspace_id, action, ...details }) {
    const { signal } = context;
    const self = actAs(context, source_workspace_id);
    if (approval_id) {
      const { status, decided_by, note } = await findApproval(self, approval_id, signal);
      return jsonOutput({
        approval_id,
        status,
        ...(decided_by && { decided_by }),
        ...(note && { note }),
      });
    }
    if (!action) {
      throw new LigandError({
        code: 'invalid_arguments',
        message: 'action is required, unless approval_id is given.',
        hint: 'Say in one line what you want to do.',
      });
    }
    const isHub = await self.supports('approval_details');
    const notify = isHub && context.inbox !== undefined;
    // Molecule shows a person only the action and the reason.
    const reason = [details.reason, details.command, details.diff].filter(Boolean).join('\n\n');
    const body = isHub ? { action, ...details, notify } : { action, reason };
    const asked = await self.api.approvals.create({ params: { id: self.id }, body, signal });
    const next = notify
      ? 'Do not act yet. The decision will arrive in your inbox.'
      : 'Do not act yet. Call request_approval with this approval_id to get the decision.';
    return jsonOutput({ approval_id: asked.approval_id, status: asked.status, next });
  },
  bridge: {
    short:
      'Ask a person to approve a risky action, and do it only once approved. Call again with approval_id alone to wait for the decision.',
  },
  cli: {
    command: 'approval',
    summary: 'Ask a person to approve a risky action. With --approval-id, wait for the decision.',
    positionals: { action: '[action]' },
  },
});

async function findApproval(
  self: Membership,
  approvalId: string,
  signal: AbortSignal | undefined,
): Promise<Approval> {
  const { api, id } = self;
  if (await self.supports('approval_details'))
    return api.approvals.get({
      params: { id, approvalId },
      query: { wait_secs: WAIT_SECS },
      signal,
    });
  const approvals = await api.approvals.list({ params: { id }, signal });
  const found = approvals.find((approval) => approval.id === approvalId);
  if (found) return found;
  throw new LigandError({
    code: 'not_found',
    message: 'None of your newest 50 requests has that approval_id.',
    hint: 'Ask again, with the action.',
  });
}
