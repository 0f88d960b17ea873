import type { Generated } from 'kysely';

/** Names the key that this database's values are sealed with. Empty until the first is. */
export interface VaultKeyTable {
  only_row: Generated<boolean>;
  key_id: string;
}

export interface SecretTable {
  /** Null for a global secret. */
  workspace_id: string | null;
  key: string;
  sealed: string;
  created_at: Generated<string>;
  updated_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    vault_key: VaultKeyTable;
    secrets: SecretTable;
  }
}
