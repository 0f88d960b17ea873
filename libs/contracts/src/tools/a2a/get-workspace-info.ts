import { LigandError } from '@ligand/std/errors';
import * as z from 'zod';
import { sourceWorkspaceId } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { refusalOf } from '../common/failures.js';
import { READS } from '../common/hints.js';
import { defineTool } from '../define-tool.js';
import { JsonFailure } from '../run-tool.js';

export const getWorkspaceInfo = defineTool({
  name: 'get_workspace_info',
  short: 'Get your own ID, name, role, status and parent.',
  whenToUse:
    'Use it to learn who you are in the team. A workspace whose parent_id is null is a root, and only a root may write GLOBAL memories.',
  section: 'a2a',
  input: z.object({ source_workspace_id: sourceWorkspaceId }),
  hints: READS,
  async run(context, { source_workspace_id }) {
    const { api, id } = actAs(context, source_workspace_id);
    try {
      const workspace = await api.workspaces.get({ params: { id }, signal: context.signal });
      return { text: JSON.stringify(workspace, null, 2), data: workspace };
    } catch (error) {
      if (!(error instanceof LigandError)) throw error;
      const refusal = refusalOf(error);
      if (refusal?.status !== 410) throw new JsonFailure(error);
      const hint = 'This workspace was deleted. You need a new workspace and its token.';
      throw new JsonFailure(
        { code: 'gone', message: 'removed', hint, retryable: false },
        { id, removed_at: refusal.body.removed_at ?? null },
      );
    }
  },
  bridge: {
    show: ({ id, name, role, tier, status, parent_id }) => ({
      id,
      name,
      role: role ?? '',
      tier,
      status,
      parent_id: parent_id ?? undefined,
    }),
  },
  cli: {
    command: 'info',
    show: ({ id, name, role, tier, status, parent_id }) => ({
      ID: id,
      Name: name,
      Role: role,
      Tier: tier,
      Status: status,
      Parent: parent_id,
    }),
  },
});
