import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const files: Migration = statements(
  // Unlike text and jsonb, bytea and json can hold any character.
  `create table files (
    workspace_id uuid not null references workspaces on delete cascade,
    path text collate "C" not null,
    content bytea not null,
    primary key (workspace_id, path)
  )`,
  `create table configs (
    workspace_id uuid primary key references workspaces on delete cascade,
    data json not null
  )`,
  `create table templates (
    id text collate "C" primary key,
    summary json not null,
    files json not null
  )`,
  `create table applied_templates (
    workspace_id uuid primary key references workspaces on delete cascade,
    template_id text collate "C" not null references templates
  )`,
);
