import * as z from 'zod';
import { memoryScope } from '../../wire/scoped-memory.js';
import { sourceWorkspaceId } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { wrapForeignText } from '../common/foreign-text.js';
import { READS } from '../common/hints.js';
import { defineTool } from '../define-tool.js';
import { refuseGlobal } from './refuse-global.js';

const NAME = 'recall_memory';
const NONE = 'No memories found.';
const MOST_ON_BRIDGE = 50;

export const recallMemory = defineTool({
  name: NAME,
  short: "Search your own and your team's memories. Use it when you start or resume work.",
  whenToUse:
    'Use it when you start or resume work, and before you ask a peer something that the team may already know. Every word of the query must occur, so use few. Without a query you get the newest memories, and without a scope all that you may read.',
  section: 'memory',
  input: z.object({
    query: z.string().optional().describe('Words that must all occur. Omit for the newest'),
    scope: memoryScope.optional().describe('Omit for all'),
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: READS,
  permission: 'memory.read',
  async run(context, { query: q, scope: onlyScope, source_workspace_id }) {
    const { api, id } = actAs(context, source_workspace_id);
    // Asked for no scope, the platform would leave out all that others wrote.
    const searches = (onlyScope ? [onlyScope] : memoryScope.options).map((scope) =>
      api.memories.search({ params: { id }, query: { scope, q }, signal: context.signal }),
    );
    const memories = (await Promise.all(searches)).flat();
    if (memories.length === 0) return { text: NONE, data: memories, note: NONE };
    const lines = memories.map(({ scope, content }) => `[${scope}] ${content}`);
    return { text: wrapForeignText(NAME, lines.join('\n')), data: memories };
  },
  bridge: {
    check: refuseGlobal,
    show: (memories) =>
      memories.length === 0
        ? NONE
        : memories
            .toSorted((one, other) => Date.parse(other.created_at) - Date.parse(one.created_at))
            .slice(0, MOST_ON_BRIDGE)
            .map(({ id, content, scope, created_at }) => ({
              id,
              content,
              scope,
              created_at: created_at.replace(/\.\d+/, ''),
            })),
  },
  cli: {
    command: 'memory recall',
    positionals: { query: '[query...]' },
    show: (memories) => memories.map(({ id, scope, content }) => ({ id, scope, content })),
  },
});
