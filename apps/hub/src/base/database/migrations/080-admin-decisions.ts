import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const adminDecisions: Migration = statements(
  `alter table workspaces add paused_by_admin boolean not null default false`,
  // Nothing says who made an earlier pause, so it holds.
  `update workspaces set paused_by_admin = true where status = 'paused'`,
  `alter table tokens add made_by uuid[] not null default '{}'`,
  `alter table schedules add author text not null default 'admin'`,
  `create table protections (
    workspace_id uuid not null references workspaces on delete cascade,
    kind text collate "C" not null,
    name text collate "C" not null,
    primary key (workspace_id, kind, name)
  )`,
  `insert into protections
    select workspace_id, 'schedule', id::text from schedules where source = 'template'`,
);
