import type { Generated } from 'kysely';
import type { JsonColumn } from '../../base/database/tables.js';

export interface CheckpointTable {
  id: Generated<string>;
  /** The order of saving, which the clock is too coarse to give. */
  position: Generated<number>;
  workspace_id: string;
  workflow_id: string;
  step_name: string;
  step_index: number;
  payload: JsonColumn;
  completed_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    checkpoints: CheckpointTable;
  }
}
