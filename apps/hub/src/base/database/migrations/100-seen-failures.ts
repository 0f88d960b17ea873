import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const seenFailures: Migration = statements(
  `alter table tasks add seen_at timestamptz`,
  // An upgrade does not ask the user to look at every failure of the past.
  `update tasks set seen_at = now() where state in ('failed', 'rejected')`,
  `create index unseen_failures on tasks (created_at)
    where state in ('failed', 'rejected') and parent_id is null and seen_at is null`,
);
