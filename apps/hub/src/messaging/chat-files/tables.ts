import type { Generated } from 'kysely';

export interface ChatFileTable {
  id: string;
  workspace_id: string;
  name: string;
  /** Empty when the sender gave none. */
  mime_type: string;
  size: number;
  /** Its first bytes, or all of them. Chunks have the rest. */
  content: Uint8Array;
  /** The agent has its own copy. The hub's stays, for the chat's history. */
  acknowledged: Generated<boolean>;
  /** When it was uploaded or, if later, last found cited by an unread message. */
  needed_at: Generated<string>;
}

export interface ChatFileChunkTable {
  file_id: string;
  /** From 1. */
  position: number;
  workspace_id: string;
  content: Uint8Array;
  created_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    chat_files: ChatFileTable;
    chat_file_chunks: ChatFileChunkTable;
  }
}
