import type { Generated, Selectable } from 'kysely';
import type { JsonColumn } from '../../base/database/tables.js';
import type { Author } from '../../team/access/protections.js';

export type RunStatus = 'ok' | 'skipped';

export interface ScheduleTable {
  id: Generated<string>;
  /** The order of creation, which the clock is too coarse to give. */
  position: Generated<number>;
  workspace_id: string;
  name: string;
  cron_expr: string;
  timezone: string;
  prompt: string;
  enabled: boolean;
  source: 'runtime' | 'template';
  /** Who wrote the prompt. An admin's comes from the user, and an agent's from itself. */
  author: Author;
  /** Null once the workspace has been removed. */
  next_run_at: string | null;
  /** What the clock said when `next_run_at` was worked out. */
  planned_at: string;
  last_run_at: string | null;
  run_count: Generated<number>;
  last_status: Generated<RunStatus | ''>;
  last_error: Generated<string>;
  created_at: Generated<string>;
  updated_at: Generated<string>;
}

export type ScheduleRow = Selectable<ScheduleTable>;

/** The newest runs. They outlive the activity log, which a monthly schedule needs. */
export interface ScheduleRunTable {
  schedule_id: string;
  /** The schedule's `run_count` after this run. */
  number: number;
  ran_at: string;
  status: RunStatus;
  error_detail: string;
  request: JsonColumn;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    schedules: ScheduleTable;
    schedule_runs: ScheduleRunTable;
  }
}
