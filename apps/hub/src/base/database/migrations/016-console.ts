import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const consolePasses: Migration = statements(
  `create table console_passes (
    hash text primary key,
    kind text not null check (kind in ('code', 'session')),
    expires_at timestamptz not null
  )`,
);
