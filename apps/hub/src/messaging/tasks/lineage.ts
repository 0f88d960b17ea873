import { HttpError } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import { findTask } from './store.js';
import type { TaskRow } from './tables.js';

/** Where a new task stands in its job. */
export type Lineage = Pick<TaskRow, 'parent_id' | 'root_id' | 'context_id'>;

/**
 * The place below the task that a sender says it is working on. One that the sender was never given
 * is passed over. Hold the tree's lock, or a cancel could miss the new task.
 */
export async function lineageUnder(
  db: Db,
  senderId: string | null,
  parentId: string | undefined,
): Promise<Lineage> {
  const parent = await findTask(db, parentId);
  if (parent?.target_id !== senderId) return { parent_id: null, root_id: null, context_id: null };
  if (parent.state === 'canceled') throw canceledTask('The task that this one is for');
  const { id, root_id, context_id } = parent;
  return { parent_id: id, root_id: root_id ?? id, context_id };
}

export const canceledTask = (subject = 'The task'): HttpError =>
  new HttpError(409, {
    code: 'task_canceled',
    message: `${subject} was canceled.`,
    hint: 'Stop working on it.',
  });
