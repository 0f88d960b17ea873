import type { SocketEvent, StoredEvent } from '@ligand/contracts';
import { sql, type Generated } from 'kysely';
import type { Db, JsonColumn } from '../database/tables.js';

export interface EventTable {
  /** The order of storing, which the clock is too coarse to give. */
  position: Generated<number>;
  id: Generated<string>;
  event_type: string;
  workspace_id: string;
  payload: JsonColumn;
  created_at: string;
}

declare module '../database/tables.js' {
  interface Tables {
    events: EventTable;
  }
}

/** A list shows this many, so no list could show more of one workspace's. */
const LISTED = 100;

/** Stores events in one statement. Those of a workspace that was purged are left out. */
export async function storeEvents(db: Db, events: readonly SocketEvent[]): Promise<void> {
  await sql`
    insert into events (event_type, workspace_id, payload, created_at)
    select event, workspace_id, payload::json, at
    from unnest(
      ${events.map(({ event }) => event)}::text[],
      ${events.map(({ workspace_id }) => workspace_id)}::uuid[],
      ${events.map(({ payload }) => JSON.stringify(payload))}::text[],
      ${events.map(({ timestamp }) => timestamp)}::timestamptz[]
    ) with ordinality as given (event, workspace_id, payload, at, turn)
    join workspaces on workspaces.id = workspace_id
    order by turn
    for key share of workspaces`.execute(db);
}

export function newestEvents(db: Db, workspaceId?: string): Promise<StoredEvent[]> {
  const all = db
    .selectFrom('events')
    .select(['id', 'event_type', 'workspace_id', 'payload', 'created_at'])
    .orderBy('position', 'desc')
    .limit(LISTED);
  return (workspaceId ? all.where('workspace_id', '=', workspaceId) : all).execute();
}

/** Keeps each workspace's newest events, however old they are. */
export async function pruneEvents(db: Db): Promise<void> {
  await sql`
    delete from events where position in (
      select position from (
        select position, row_number() over (partition by workspace_id order by position desc) as age
        from events
      ) ranked where age > ${LISTED}
    )`.execute(db);
}
