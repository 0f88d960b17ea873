import type { SignedEvent } from '@ligand/audit-chain';
import type { Generated } from 'kysely';

/** Where a chain ends. Whoever holds this row's lock is the chain's only writer. */
export interface AuditHeadTable {
  workspace_id: string;
  agent_id: string;
  length: number;
  last_hmac: string | null;
  seal: string;
}

export interface AuditEventTable extends SignedEvent {
  workspace_id: string;
  /** The order of arrival, across chains. */
  position: Generated<number>;
  /** The place in its chain, from 1, with no gaps. */
  seq: number;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    audit_heads: AuditHeadTable;
    audit_events: AuditEventTable;
  }
}
