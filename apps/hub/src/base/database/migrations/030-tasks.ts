import type { Migration } from 'kysely';
import { statements } from '../statements.js';

/** One record for each task. A workspace's purge must not take a peer's task, so no key refers to one. */
export const tasks: Migration = statements(
  `create table tasks (
    id uuid primary key,
    context_id text,
    parent_id uuid,
    root_id uuid,
    sender_id uuid,
    target_id uuid not null,
    message_id text,
    delegation_id text,
    request_id uuid,
    activity_id uuid,
    state text not null,
    status_text text not null default '',
    preview text not null,
    answer json,
    answer_preview text not null default '',
    notifies boolean not null default false,
    worker text,
    claimed_until timestamptz,
    version integer not null default 1,
    created_at timestamptz not null default clock_timestamp(),
    started_at timestamptz,
    updated_at timestamptz not null default clock_timestamp(),
    ended_at timestamptz
  )`,
  // Storing a plain message writes to the first two of these only.
  `create index tasks_by_time on tasks (created_at)`,
  `create index open_tasks on tasks (target_id, message_id) where ended_at is null`,
  `create index tasks_by_root on tasks (root_id) where root_id is not null`,
  `create index tasks_by_parent on tasks (parent_id) where parent_id is not null`,
  `create unique index tasks_by_delegation on tasks (sender_id, delegation_id)
    where delegation_id is not null`,

  `insert into tasks (
    id, sender_id, target_id, message_id, delegation_id, request_id, activity_id, state,
    status_text, preview, answer, answer_preview, created_at, updated_at, ended_at
  )
  select
    case when asked.delegation_id ~ '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$'
        and row_number() over (partition by asked.delegation_id order by asked.created_at) = 1
      then asked.delegation_id::uuid else asked.id end,
    asked.workspace_id, asked.target_id, asked.delegation_id, asked.delegation_id, sent.id, sent.id,
    case when has_ended then asked.status else 'submitted' end,
    coalesce(asked.error_detail, ''),
    left(coalesce(asked.request_body->>'task', ''), 200),
    case when result.text <> ''
      then json_build_array(json_build_object('kind', 'text', 'text', result.text)) end,
    left(coalesce(result.text, ''), 300),
    asked.created_at,
    coalesce(result.created_at, asked.created_at),
    case when has_ended then coalesce(result.created_at, asked.created_at) end
  from activity asked
  cross join lateral (select asked.status in ('completed', 'failed') as has_ended) standing
  left join lateral (
    select response_body->>'text' as text, created_at from activity
    where workspace_id = asked.workspace_id and delegation_id = asked.delegation_id
      and method = 'delegate_result'
    order by seq desc limit 1
  ) result on true
  left join lateral (
    select id from activity
    where not has_ended and workspace_id = asked.target_id and peer_id = asked.workspace_id
      and created_at >= asked.created_at - interval '1 minute' and delivery is not null
      and request_body#>>'{params,message,metadata,delegation_id}' = asked.delegation_id
    order by seq limit 1
  ) sent on true
  where asked.method = 'delegate' and asked.delegation_id is not null
    and asked.target_id is not null
  on conflict do nothing`,
  `drop index open_delegations_by_target`,
  // The sender of each of these was told that it had not been sent. An answer keeps pollers off it.
  `update activity set response_body = json_build_object('error', coalesce(error_detail, 'Not sent.'))
    where delivery = 'failed'`,
);
