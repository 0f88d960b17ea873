import type { Generated } from 'kysely';

export interface ChatFileTable {
  id: string;
  workspace_id: string;
  name: string;
  /** Empty when the sender gave none. */
  mime_type: string;
  size: number;
  content: Uint8Array;
  /** The agent has its own copy. The hub's stays, for the chat's history. */
  acknowledged: Generated<boolean>;
  /** When it was uploaded or, if later, last found cited by an unread message. */
  needed_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    chat_files: ChatFileTable;
  }
}
