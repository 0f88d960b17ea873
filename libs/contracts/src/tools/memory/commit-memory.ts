import * as z from 'zod';
import { checkSharedWrite, requireRoot, sharingInput } from '../../safety/shared-memory.js';
import { memoryScope } from '../../wire/scoped-memory.js';
import { sourceWorkspaceId, writtenText } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { ADDS } from '../common/hints.js';
import { defineTool } from '../define-tool.js';
import { refuseGlobal } from './refuse-global.js';
import { savedOutput, withoutSecrets } from './without-secrets.js';

export const commitMemory = defineTool({
  name: 'commit_memory',
  short: 'Save a decision, finding or outcome for later sessions. Never include secrets.',
  whenToUse:
    'Use it as you go, for whatever you or your team would otherwise have to work out again. Write each memory so that it makes sense alone. Every call adds one, and none is replaced. LOCAL is for you, TEAM for your team, and GLOBAL for your whole organisation, which only a root may write, with confirm_global. Save it in the workspace where it arose.',
  section: 'memory',
  input: z.object({
    content: writtenText,
    scope: memoryScope
      .optional()
      .describe('Who reads it: you (default), your team, or everyone (roots only)'),
    ...sharingInput.shape,
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: ADDS,
  permission: 'memory.write',
  async run(context, { content: written, scope = 'LOCAL', source_workspace_id, ...sharing }) {
    const self = actAs(context, source_workspace_id);
    const { text, removed } = withoutSecrets(context, written);
    let content = text;
    if (scope === 'GLOBAL') {
      await requireRoot(self, context.signal);
      content = checkSharedWrite(content, sharing);
    }
    const { id, redacted = [] } = await self.api.memories.commit({
      params: { id: self.id },
      body: { content, scope },
      signal: context.signal,
    });
    return savedOutput({ success: true, id, scope }, [...removed, ...redacted]);
  },
  bridge: {
    check: refuseGlobal,
    show: ({ id, scope, redacted, note }) => ({ id, scope, redacted, note }),
  },
  cli: {
    command: 'memory commit',
    positionals: { content: '<content...>' },
    show: ({ id, scope }) => `Saved as ${scope} memory ${id}.`,
  },
});
