import { z } from 'zod';
import { memoryScope } from '../../wire/scoped-memory.js';
import { defineTool, jsonOutput } from '../define-tool.js';
import { sourceWorkspaceId, writtenText } from '../shared/arguments.js';
import { actAs } from '../shared/context.js';
import { ADDS } from '../shared/hints.js';

export const commitMemory = defineTool({
  name: 'commit_memory',
  short: 'Save a decision, finding or outcome for later sessions. Never include secrets.',
  whenToUse:
    'Use it as you go, for whatever you or your team would otherwise have to work out again. Write each memory so that it makes sense alone. Every call adds one, and none is replaced. LOCAL is for you, TEAM for your parent and siblings too, and GLOBAL for everyone, which only a root may write. Save it in the workspace where it arose.',
  section: 'memory',
  input: z.object({
    content: writtenText,
    scope: memoryScope
      .optional()
      .describe('Who reads it: you (default), your team, or everyone (roots only)'),
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: ADDS,
  async run(context, { content, scope = 'LOCAL', source_workspace_id }) {
    const self = actAs(context, source_workspace_id);
    const { id } = await self.api.memories.commit({
      params: { id: self.id },
      body: { content, scope },
      signal: context.signal,
    });
    return jsonOutput({ success: true, id, scope });
  },
  cli: {
    command: 'memory commit',
    positionals: { content: '<content...>' },
    show: ({ id, scope }) => `Saved as ${scope} memory ${id}.`,
  },
});
