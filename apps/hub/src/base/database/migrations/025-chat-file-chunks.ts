import type { Migration } from 'kysely';
import { statements } from '../statements.js';

/** Chunks are stored before their file is, so they cannot refer to it by a key. */
export const chatFileChunks: Migration = statements(
  `create table chat_file_chunks (
    file_id uuid not null,
    position integer not null,
    workspace_id uuid not null references workspaces on delete cascade,
    content bytea not null,
    created_at timestamptz not null default now(),
    primary key (file_id, position)
  )`,
  `alter table chat_file_chunks alter column content set storage external`,
  `create index chat_file_chunks_by_workspace on chat_file_chunks (workspace_id)`,
);
