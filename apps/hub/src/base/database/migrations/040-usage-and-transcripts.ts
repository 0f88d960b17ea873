import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const usageAndTranscripts: Migration = statements(
  `alter table workspaces
    add column token_limit bigint,
    add column monthly_tokens bigint not null default 0,
    add column unpriced_tokens bigint not null default 0,
    add column spare_micros integer not null default 0,
    add column spend_month text not null default to_char(now() at time zone 'utc', 'YYYY-MM')`,
  `create table usage_reports (
    workspace_id uuid not null references workspaces on delete cascade,
    report_id text not null,
    task_id text,
    model text,
    input_tokens integer not null,
    output_tokens integer not null,
    cached_tokens integer not null,
    cost_micros bigint,
    created_at timestamptz not null default now(),
    primary key (workspace_id, report_id)
  )`,
  `create index usage_reports_by_age on usage_reports (workspace_id, created_at)`,
  `create index usage_reports_by_task on usage_reports (task_id) where task_id is not null`,
  `create table transcript_lines (
    workspace_id uuid not null references workspaces on delete cascade,
    id text not null,
    number bigint not null,
    task_id text,
    kind text not null,
    text text not null,
    tool_kind text,
    status text,
    detail text,
    created_at timestamptz not null default clock_timestamp(),
    updated_at timestamptz not null default clock_timestamp(),
    primary key (workspace_id, id)
  )`,
  `create unique index transcript_lines_in_order on transcript_lines (workspace_id, number)`,
  `create index transcript_lines_by_task on transcript_lines (task_id) where task_id is not null`,
  `alter table approvals
    add column command text,
    add column diff text,
    add column note text,
    add column notify boolean not null default false`,
);
