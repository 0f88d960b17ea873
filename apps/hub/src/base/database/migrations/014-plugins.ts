import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const plugins: Migration = statements(
  `create table plugins (
    workspace_id uuid not null references workspaces on delete cascade,
    name text collate "C" not null,
    source text not null,
    summary json not null,
    size integer not null,
    primary key (workspace_id, name)
  )`,
  `create table plugin_parts (
    workspace_id uuid not null,
    name text collate "C" not null,
    part integer not null,
    content bytea not null,
    primary key (workspace_id, name, part),
    foreign key (workspace_id, name) references plugins on delete cascade
  )`,
  `create table plugin_allowlist (
    org_id uuid not null references workspaces on delete cascade,
    plugin_name text collate "C" not null,
    enabled_by text not null,
    enabled_at timestamptz not null default now(),
    primary key (org_id, plugin_name)
  )`,
);
