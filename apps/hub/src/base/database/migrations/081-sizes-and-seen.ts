import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const sizesAndSeen: Migration = statements(
  // Stored, so that a page can be sized without unpacking the bodies that it leaves out.
  `alter table activity
    add seen_at timestamptz,
    add body_bytes integer not null generated always as (
      coalesce(octet_length(request_body::text), 0) + coalesce(octet_length(response_body::text), 0)
      + coalesce(octet_length(tool_trace::text), 0) + coalesce(octet_length(error_detail), 0)
      + coalesce(octet_length(summary), 0) + coalesce(octet_length(method), 0) + octet_length(status)
    ) stored`,
  `create index activity_unseen on activity (workspace_id, seq)
    where seen_at is null and source_id is null and activity_type = 'a2a_receive'
      and (method = 'notify' or delivery in ('answered', 'failed'))`,
);
