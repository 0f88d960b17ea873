import type { A2aPart, TaskState } from '@ligand/contracts';
import type { Generated, Selectable } from 'kysely';
import type { JsonColumn } from '../../base/database/tables.js';

export interface TaskTable {
  /** A delegation's id, if that is a UUID. Otherwise that of the row which opened it. */
  id: string;
  /** Null unless the sender named one, or the parent has one. */
  context_id: string | null;
  parent_id: string | null;
  /** Null for the first task of a job. */
  root_id: string | null;
  /** Null for the user. */
  sender_id: string | null;
  target_id: string;
  /** The `messageId` of the request, which a reply names. */
  message_id: string | null;
  delegation_id: string | null;
  /** The request's row in the target's log. Null while a recorded delegation has yet to be sent. */
  request_id: string | null;
  /** The row that is to be handled: the request, or the answer to the latest question. */
  activity_id: string | null;
  state: TaskState;
  status_text: Generated<string>;
  preview: string;
  answer: JsonColumn<A2aPart[] | null>;
  answer_preview: Generated<string>;
  /** Whether the sender wants each end and question in its inbox. */
  notifies: Generated<boolean>;
  /** Who last claimed it. */
  worker: string | null;
  claimed_until: string | null;
  version: Generated<number>;
  created_at: Generated<string>;
  started_at: string | null;
  updated_at: Generated<string>;
  ended_at: string | null;
  /** When the user saw that it had failed. */
  seen_at: string | null;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    tasks: TaskTable;
  }
}

/** What the hub needs in order to change a task. The texts, which may be long, are left out. */
export const TASK_COLUMNS = [
  'id',
  'context_id',
  'parent_id',
  'root_id',
  'sender_id',
  'target_id',
  'message_id',
  'delegation_id',
  'activity_id',
  'state',
  'notifies',
  'version',
] as const;

export type TaskRow = Pick<Selectable<TaskTable>, (typeof TASK_COLUMNS)[number]>;
