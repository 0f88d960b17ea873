import type { Generated, Selectable } from 'kysely';
import type { JsonColumn } from '../../base/database/tables.js';

export interface ApprovalTable {
  id: Generated<string>;
  /** The order of asking, which the clock is too coarse to give. */
  position: Generated<number>;
  workspace_id: string;
  action: string;
  reason: string;
  task_id: string;
  command: string | null;
  diff: string | null;
  context: JsonColumn;
  /** Whether the agent is sent the decision as a message. */
  notify: Generated<boolean>;
  status: Generated<'pending' | 'approved' | 'denied'>;
  decided_by: string | null;
  decided_at: string | null;
  note: string | null;
  created_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    approvals: ApprovalTable;
  }
}

export type ApprovalRow = Selectable<ApprovalTable>;
