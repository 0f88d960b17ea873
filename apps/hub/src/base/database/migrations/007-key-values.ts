import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const keyValues: Migration = statements(
  // "C" sorts alike on every database, and json keeps the order of an object's fields.
  `create table key_values (
    workspace_id uuid not null references workspaces on delete cascade,
    key text collate "C" not null,
    value json not null,
    version integer not null default 1,
    expires_at timestamptz,
    updated_at timestamptz not null default now(),
    primary key (workspace_id, key)
  )`,
  `create index key_values_by_expiry on key_values (expires_at) where expires_at is not null`,
);
