import { sql, type Kysely } from 'kysely';

/** False, and it does nothing, if a table or a sequence has been added, dropped or altered since. */
export type RestoreRows = () => Promise<boolean>;

const OURS = sql`
  from pg_class where relnamespace not in (
    select oid from pg_namespace where nspname ~ '^(pg_|information_schema$)'
  )`;

/** Remembers the few rows of a new database, and where its sequences stand. It needs a superuser. */
export async function saveRows(db: Kysely<unknown>): Promise<RestoreRows> {
  const layout = await layoutOf(db);
  const { rows: relations } = await sql<{ name: string; isTable: boolean }>`
    select oid::regclass::text as name, relkind = 'r' as "isTable" ${OURS} and relkind in ('r', 'S')
  `.execute(db);
  const steps = [sql`set local session_replication_role = replica`];
  for (const { name, isTable } of relations) {
    const table = sql.raw(name);
    const { rows } = await sql<Record<string, unknown>>`select * from ${table}`.execute(db);
    const saved = sql`json_populate_recordset(null::${table}, ${JSON.stringify(rows)})`;
    if (!isTable) {
      steps.push(sql`select setval(${name}, ${rows[0]?.last_value}, ${rows[0]?.is_called})`);
      continue;
    }
    steps.push(sql`delete from ${table}`);
    if (rows.length > 0) steps.push(sql`insert into ${table} select * from ${saved}`);
  }

  return async () => {
    if ((await layoutOf(db)) !== layout) return false;
    await db.transaction().execute(async (trx) => {
      for (const step of steps) await step.execute(trx);
    });
    return true;
  };
}

async function layoutOf(db: Kysely<unknown>): Promise<string> {
  const { rows } = await sql`
    select oid, relname, relchecks, relhastriggers,
      array(select attname || ' ' || atttypid from pg_attribute where attrelid = pg_class.oid order by attnum)
    ${OURS} order by oid`.execute(db);
  return JSON.stringify(rows);
}
