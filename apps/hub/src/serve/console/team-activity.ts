import type { Activity } from '@ligand/contracts';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { WIRE_COLUMNS } from '../../messaging/activity/read.js';

const MOST_ROWS = 300;
const MOST_OF_ONE_LOG = 100;
const MOST_ROW_BYTES = 128 * 1024;
const MOST_BYTES = 4 * 1024 * 1024;
const BODIES = new Set(['request_body', 'response_body', 'tool_trace', 'error_detail']);

/** The newest rows that agents wrote to each other, from the end of every log. */
export async function readTeamActivity(db: Db, partyId: string | undefined): Promise<Activity[]> {
  const fits = sql`body_bytes <= ${sql.lit(MOST_ROW_BYTES)}`;
  const columns = WIRE_COLUMNS.map((name) =>
    BODIES.has(name)
      ? sql`case when ${fits} then ${sql.ref(name)} end as ${sql.ref(name)}`
      : sql.ref(name),
  );
  const { rows } = await sql<Activity>`
    select ${sql.join(columns)}
    from (
      select id, sum(case when ${fits} then body_bytes else 0 end)
        over (order by created_at desc) as bytes
      from (select id as owner_id from workspaces where status <> 'removed') owners
      cross join lateral (
        select id, created_at, body_bytes from activity
        where workspace_id = owner_id and source_id is not null
          and activity_type in ('a2a_receive', 'delegation')
          ${partyId ? sql`and (source_id = ${partyId} or target_id = ${partyId})` : sql``}
        order by seq desc limit ${sql.lit(MOST_OF_ONE_LOG)}
      ) tail
      order by created_at desc limit ${sql.lit(MOST_ROWS)}
    ) chosen
    join activity using (id)
    where bytes <= ${sql.lit(MOST_BYTES)}
    order by created_at desc`.execute(db);
  return rows;
}
