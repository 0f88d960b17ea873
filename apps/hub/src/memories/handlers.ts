import type { ScopedMemory } from '@ligand/contracts';
import { notFound } from '@ligand/server-kit';
import type { HandlersOf, HubContext } from '../hub-context.js';
import { liveWorkspace } from '../workspaces/store.js';
import { commitMemory } from './commit.js';
import { searchMemories } from './store.js';

export function memoryHandlers({ db }: HubContext): HandlersOf<'memories'> {
  return {
    async commit({ params, body }) {
      return {
        status: 201,
        body: await commitMemory(db, await liveWorkspace(db, params.id), body),
      };
    },

    async search({ params, query }) {
      const memories = await searchMemories(db, await liveWorkspace(db, params.id), query);
      return { status: 200, body: memories.map(markIfGlobal) };
    },

    async remove({ params }) {
      await db
        .deleteFrom('memories')
        .where('id', '=', params.memoryId)
        .where('workspace_id', '=', params.id)
        .returning('id')
        .executeTakeFirstOrThrow(() =>
          notFound(
            'The workspace has no memory with that id.',
            'Only its author can delete a memory.',
          ),
        );
      return { status: 200, body: { status: 'deleted' } };
    },
  };
}

/** Everyone reads a GLOBAL memory, so it says where it came from. */
function markIfGlobal(memory: ScopedMemory): ScopedMemory {
  if (memory.scope !== 'GLOBAL') return memory;
  return {
    ...memory,
    content: `[MEMORY id=${memory.id} scope=GLOBAL from=${memory.workspace_id}]: ${memory.content}`,
  };
}
