import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const memories: Migration = statements(
  `create table memories (
    id uuid primary key default gen_random_uuid(),
    workspace_id uuid not null references workspaces on delete cascade,
    scope text not null,
    namespace text not null,
    content text not null,
    words tsvector generated always as (to_tsvector('english', content)) stored,
    created_at timestamptz not null default clock_timestamp()
  )`,
  `create index memories_by_author on memories (workspace_id, created_at)`,
  `create index memories_by_words on memories using gin (words)`,
);
