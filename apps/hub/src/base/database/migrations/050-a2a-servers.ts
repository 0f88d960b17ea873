import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const a2aServers: Migration = statements(
  `create table a2a_servers (
    workspace_id uuid primary key references workspaces on delete cascade,
    card_url text not null,
    endpoint json not null,
    probed_at timestamptz not null default now()
  )`,
  `create table remote_tasks (
    task_id uuid primary key references tasks on delete cascade,
    activity_id uuid not null,
    conversation text not null,
    remote_id text,
    remote_context_id text,
    follower uuid,
    created_at timestamptz not null default clock_timestamp()
  )`,
  `create index remote_tasks_by_conversation on remote_tasks (conversation, created_at)`,
);
