import type { A2aPart, TaskState } from '@ligand/contracts';
import { readableText } from '@ligand/contracts/internal/wire';
import { uuid } from '@ligand/contracts/routing';
import { cutToBytes } from '@ligand/std/text';
import { sql, type Insertable, type SelectQueryBuilder, type Updateable } from 'kysely';
import type { Db, Tables } from '../../base/database/tables.js';
import type { Events } from '../../base/events/events.js';
import { Hook } from '../../base/hook.js';
import type { LogChange } from '../activity/log.js';
import type { Wakeups } from '../activity/wakeups.js';
import { hasEnded, statesBefore } from './states.js';
import { TASK_COLUMNS, type TaskRow, type TaskTable } from './tables.js';

const PREVIEW_BYTES = 200;
const ANSWER_PREVIEW_BYTES = 300;
const STATUS_BYTES = 16 * 1024;
const ID_BYTES = 255;

/** A step of a task. */
export interface Transition {
  readonly state: TaskState;
  /** The answer, the question, the cause of a failure, or the progress. */
  readonly parts?: readonly A2aPart[];
  /** Narrows the states that it may be taken from. */
  readonly from?: readonly TaskState[];
  /** The sender has it already: in a reply, as the answer to its call, or by its own doing. */
  readonly senderKnows?: boolean;
  /** Other columns that change with it. */
  readonly also?: Pick<Updateable<TaskTable>, 'activity_id' | 'worker' | 'claimed_until'>;
}

export interface TaskChange {
  readonly log: LogChange;
  /** As it is now. */
  readonly task: TaskRow;
  readonly transition: Transition;
  /** The transition's parts in a readable form. */
  readonly text: string;
}

/** The only way to change a task's state. */
export class TaskStore {
  /** Runs in the transaction of each change, with the logs of both parties locked. */
  readonly changed: Hook<TaskChange> = new Hook();

  /** `wakeups` are told the id of each task that changes. */
  constructor(readonly wakeups: Wakeups) {}

  /** Undefined if its id is taken. */
  async insert(log: LogChange, values: Insertable<TaskTable>): Promise<TaskRow | undefined> {
    const task = await log.trx
      .insertInto('tasks')
      .values(values)
      .onConflict((conflict) => conflict.column('id').doNothing())
      .returning(TASK_COLUMNS)
      .executeTakeFirst();
    if (task) announceTask(log.emit, task);
    return task;
  }

  /**
   * Takes a step with each of the tasks that may take it, and gives those. A caller that has
   * locked a log before must have locked those of all their parties with it.
   */
  async move(log: LogChange, tasks: readonly TaskRow[], step: Transition): Promise<TaskRow[]> {
    const { state, parts = [], from, also } = step;
    const sources = statesBefore(state).filter((source) => !from || from.includes(source));
    if (tasks.length === 0 || sources.length === 0) return [];
    await log.lock(...partiesOf(tasks));
    const text = readableText(parts);
    const now = sql<string>`clock_timestamp()`;
    const moved = await log.trx
      .updateTable('tasks')
      .set({
        state,
        version: sql`version + 1`,
        updated_at: now,
        status_text: state === 'completed' ? '' : cutToBytes(text, STATUS_BYTES, '…'),
        ...(state === 'working' && { started_at: sql<string>`coalesce(started_at, ${now})` }),
        ...(hasEnded(state) && { ended_at: now }),
        ...(state === 'completed' && {
          answer: JSON.stringify(parts),
          answer_preview: cutToBytes(text, ANSWER_PREVIEW_BYTES, '…'),
        }),
        ...also,
      })
      .where(sql<boolean>`id = any(${tasks.map(({ id }) => id)})`)
      .where('state', 'in', sources)
      .returning(TASK_COLUMNS)
      .execute();
    for (const task of moved) {
      await this.changed.run({ log, task, transition: step, text });
      announceTask(log.emit, task);
      log.afterCommit(() => this.wakeups.wake(task.id));
    }
    return moved;
  }
}

export function announceTask(
  emit: Events['emit'],
  task: Pick<TaskRow, 'id' | 'sender_id' | 'target_id' | 'state'> & Partial<TaskRow>,
): void {
  const { id, sender_id, state, parent_id = null, version = 1 } = task;
  const place = { task_id: id, root_id: task.root_id ?? id, parent_id };
  emit('TASK_CHANGED', task.target_id, { ...place, sender_id, state, version });
}

export const partiesOf = (tasks: readonly TaskRow[]): string[] => [
  ...new Set(tasks.flatMap(({ sender_id, target_id }) => [sender_id ?? target_id, target_id])),
];

export const selectTasks = (db: Db): SelectQueryBuilder<Tables, 'tasks', TaskRow> =>
  db.selectFrom('tasks').select(TASK_COLUMNS);

/** The id may be any text that a sender wrote. */
export async function findTask(db: Db, id: string | undefined): Promise<TaskRow | undefined> {
  const checked = uuid.safeParse(id).data;
  return checked ? selectTasks(db).where('id', '=', checked).executeTakeFirst() : undefined;
}

export function findDelegation(db: Db, senderId: string, id: string): Promise<TaskRow | undefined> {
  return selectTasks(db)
    .where((eb) => eb.and({ sender_id: senderId, delegation_id: id }))
    .executeTakeFirst();
}

export const previewOf = (request: string): string => cutToBytes(request, PREVIEW_BYTES, '…');

/** A sender's id as it is stored and looked up: an index takes no text of any length. */
export const storedId = (id: string | undefined): string | null =>
  id ? cutToBytes(id, ID_BYTES) : null;
