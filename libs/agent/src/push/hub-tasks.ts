import { ApiError } from '@ligand/client';
import { uuid } from '@ligand/contracts/routing';
import type { WorkspaceAccess } from '../platform/workspace-access.js';
import type { PlatformTasks, TaskView } from './pushed-tasks.js';

/** The hub's record of the tasks that a workspace was given. On Molecule it finds none. */
export function hubTasks({ foreground, settings }: WorkspaceAccess): PlatformTasks {
  const { api } = foreground;

  async function get(task_id: string): Promise<TaskView | undefined> {
    if (!uuid.safeParse(task_id).success) return undefined;
    const task = await api.tasks.get({ params: { task_id } }).catch((error: unknown) => {
      if (error instanceof ApiError && error.status === 404) return undefined;
      throw error;
    });
    if (task?.target_id !== settings.id) return undefined;
    const { id, context_id: contextId, state } = task;
    return { id, contextId, state, text: task.answer_text || task.status_text };
  }

  return {
    get,
    async cancel(task_id) {
      if (!(await get(task_id))) return undefined;
      await api.tasks.cancel({ params: { task_id }, body: {} });
      return get(task_id);
    },
  };
}
