import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const chatFiles: Migration = statements(
  `create table chat_files (
    id uuid primary key,
    workspace_id uuid not null references workspaces on delete cascade,
    name text not null,
    mime_type text not null,
    size integer not null,
    content bytea not null,
    acknowledged boolean not null default false,
    needed_at timestamptz not null default now()
  )`,
  // Most files are compressed already, and trying again would hold up the embedded database.
  `alter table chat_files alter column content set storage external`,
  `create index chat_files_by_workspace on chat_files (workspace_id)`,
);
