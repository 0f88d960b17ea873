import type { MemoryKind, MemoryScope, MemorySource } from '@ligand/contracts';
import type { Generated } from 'kysely';

/** Memories on their way to the store: initial ones, and those of an earlier version of the hub. */
export interface WaitingMemoryTable {
  id: Generated<string>;
  workspace_id: string;
  scope: MemoryScope;
  /** The label, not a namespace of the store. */
  namespace: string;
  content: string;
  kind: MemoryKind | null;
  source: MemorySource | null;
  pin: boolean | null;
  expires_at: string | null;
  created_at: Generated<string>;
}

/** What a plugin need not keep about a memory. It never holds the text. */
export interface MemoryLedgerTable {
  id: string;
  namespace: string;
  /** The store's id for it, which differs when a plugin makes its own. */
  stored_id: string | null;
  /** Not a foreign key: what a workspace shared outlives it. */
  author_id: string;
  label: string;
  embedding_model: string | null;
  pin: boolean;
  expires_at: string | null;
  created_at: string;
}

/** The namespaces of purged workspaces, until the store has deleted them. */
export interface MemoryPurgeTable {
  namespace: string;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    memories: WaitingMemoryTable;
    memory_ledger: MemoryLedgerTable;
    memory_purges: MemoryPurgeTable;
  }
}
