import * as z from 'zod';
import { memoryScope, type ScopedMemory } from '../../wire/scoped-memory.js';
import { sourceWorkspaceId } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { oneLine, wrapForeignText } from '../common/foreign-text.js';
import { READS } from '../common/hints.js';
import { defineTool } from '../define-tool.js';
import { nothingFound } from './nothing-found.js';
import { recallByScopes } from './recall-by-scopes.js';
import { refuseGlobal } from './refuse-global.js';

const NAME = 'recall_memory';
const MOST_ON_BRIDGE = 50;
/** A line inside a memory must not pass for the start of another. */
const ENTRY_START = /(?<=[\n\r])\[(?=(?:LOCAL|TEAM|GLOBAL)\] )/g;

export const recallMemory = defineTool({
  name: NAME,
  short: "Search your own and your team's memories. Use it when you start or resume work.",
  whenToUse:
    'Use it when you start or resume work, and before you ask a peer something that the team may already know. Ask a question or give keywords: the best matches come first, each with its author and time. Without a query you get the newest memories, and without a scope all that you may read.',
  section: 'memory',
  input: z.object({
    query: z.string().optional().describe('A question. Omit for the newest'),
    scope: memoryScope.optional().describe('Omit for all'),
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: READS,
  permission: 'memory.read',
  async run(context, { query, scope, source_workspace_id }) {
    const { signal } = context;
    const self = actAs(context, source_workspace_id);
    const scopes = scope ? [scope] : memoryScope.options;
    const memories = (await self.supports('recall'))
      ? await self.api.memories.recall({
          params: { id: self.id },
          query: { q: query, scope },
          signal,
        })
      : await recallByScopes(self, { query, scopes, signal });
    if (memories.length > 0)
      return { text: wrapForeignText(NAME, memories.map(entryOf).join('\n')), data: memories };
    const note =
      query || scope ? nothingFound(query, `${scopes.join(', ')} memories`) : 'No memories found.';
    return { text: note, data: memories, note };
  },
  bridge: {
    check: refuseGlobal,
    show: (memories) =>
      memories.length === 0
        ? undefined
        : memories
            .toSorted(
              (one, other) =>
                (other.score ?? 0) - (one.score ?? 0) ||
                Date.parse(other.created_at) - Date.parse(one.created_at),
            )
            .slice(0, MOST_ON_BRIDGE)
            .map(({ id, content, scope, created_at, workspace_id, author_name }) => ({
              id,
              content,
              scope,
              created_at: created_at.replace(/\.\d+/, ''),
              author_id: workspace_id,
              author_name,
            })),
  },
  cli: {
    command: 'memory recall',
    positionals: { query: '[query...]' },
    show: (memories) =>
      memories.map((memory) => {
        const { id, scope, content } = memory;
        return { id, scope, by: authorOf(memory), at: timeOf(memory), content };
      }),
  },
});

const authorOf = (memory: ScopedMemory): string =>
  oneLine(memory.author_name ?? memory.workspace_id);
const timeOf = ({ created_at }: ScopedMemory): string =>
  `${new Date(created_at).toISOString().slice(0, 16)}Z`;

const entryOf = (memory: ScopedMemory): string =>
  `[${memory.scope}] ${memory.content.replace(ENTRY_START, '[_')} (by ${authorOf(memory)}, ${timeOf(memory)})`;
