import type { WorkspaceHooks } from '../../team/workspaces/hooks.js';
import { notePurge } from './clean-up.js';
import type { MemoryService } from './memory-service.js';
import { seedMemories } from './waiting.js';

/** Gives a new workspace its first memories, and drops the private ones of a purged one. */
export function followWorkspaces(hooks: WorkspaceHooks, memory: MemoryService): void {
  hooks.created.subscribe(async ({ change, id, fields }) => {
    if (!fields.initial_memories?.length) return;
    const author = { id, parent_id: fields.parent_id || null };
    await seedMemories(change.trx, author, fields.initial_memories);
    change.afterCommit(() => memory.catchUp());
  });
  hooks.removing.subscribe(async ({ change, id, purge }) => {
    if (!purge) return;
    await notePurge(change.trx, id);
    change.afterCommit(() => memory.catchUp());
  });
}
