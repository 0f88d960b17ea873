import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const messages: Migration = statements(
  // Every message rewrites a row here, so pages keep spare room.
  `create table activity_logs (
    workspace_id uuid primary key references workspaces on delete cascade,
    last_seq bigint not null default 0,
    last_at timestamptz not null default clock_timestamp(),
    read_seq bigint not null default 0,
    push_job uuid
  ) with (fillfactor = 50)`,
  `create table activity (
    id uuid primary key default gen_random_uuid(),
    workspace_id uuid not null references activity_logs on delete cascade,
    seq bigint not null,
    created_at timestamptz not null,
    activity_type text not null,
    source_id uuid,
    target_id uuid,
    peer_id uuid generated always as (coalesce(nullif(source_id, workspace_id), target_id)) stored,
    method text,
    summary text,
    status text not null,
    duration_ms integer,
    error_detail text,
    request_body json,
    response_body json,
    tool_trace json,
    delivery text,
    busy_count integer not null default 0,
    repeat_key text,
    delegation_id text,
    unique (workspace_id, seq)
  )`,
  `create index activity_by_type on activity (workspace_id, activity_type, seq)`,
  `create index activity_by_time on activity (workspace_id, created_at)`,
  `create index activity_by_peer on activity (workspace_id, peer_id, seq)`,
  `create index activity_from_user on activity (workspace_id, seq) where source_id is null`,
  `create unique index activity_by_repeat_key on activity (workspace_id, repeat_key)
    where repeat_key is not null`,
  `create index activity_to_push on activity (workspace_id, seq)
    where delivery in ('sending', 'queued')`,
  `create index activity_by_delegation on activity (workspace_id, delegation_id)
    where delegation_id is not null`,
  `create index open_delegations_by_target on activity (target_id)
    where delegation_id is not null and status not in ('completed', 'failed')`,
);
