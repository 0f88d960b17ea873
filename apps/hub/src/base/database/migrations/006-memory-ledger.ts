import type { Migration } from 'kysely';
import { statements } from '../statements.js';

/** The rows of `memories` stay where they are: a running hub moves them, as the store may be remote. */
export const memoryLedger: Migration = statements(
  `alter table memories drop column words`,
  `create index memories_by_age on memories (created_at, id)`,
  `create table memory_ledger (
    id uuid primary key,
    namespace text not null,
    stored_id text,
    author_id uuid not null,
    label text not null,
    embedding_model text,
    pin boolean not null,
    expires_at timestamptz,
    created_at timestamptz not null
  )`,
  `create unique index memory_ledger_by_stored_id on memory_ledger (stored_id, namespace)`,
  `create index memory_ledger_by_author on memory_ledger (author_id, namespace)`,
  `create index memory_ledger_by_namespace on memory_ledger (namespace)`,
  `create index memory_ledger_by_expiry on memory_ledger (expires_at) where expires_at is not null`,
  `create table memory_purges (namespace text primary key)`,
);
