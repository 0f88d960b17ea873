import { sql, type Kysely } from 'kysely';
import type { DatabaseOptions } from '../database/database.js';

/**
 * pg-boss does not know which process has an active job, so after a crash it would wait for the
 * job's time limit. A claim names the owner: the key of an advisory lock that its process holds.
 */
export interface Claim {
  readonly id: string;
  readonly queue: string;
  readonly owner: string;
}

export const schemaOf = (store: string): string => `${store}_jobs`;
const tableOf = (store: string) => sql.id(`${store}_job_claims`);

/** The migrations of the table that a store's jobs keep beside pg-boss's own. */
export function jobsPlan(store: string): Pick<DatabaseOptions, 'name' | 'migrations'> {
  const up = async (db: Kysely<unknown>): Promise<void> => {
    await sql`
      create table ${tableOf(store)} (
        id uuid primary key,
        queue text not null,
        owner bigint not null,
        expires_at timestamptz not null
      )`.execute(db);
    await adoptEarlierClaims(db, store);
  };
  return { name: schemaOf(store), migrations: { '001-claims': { up } } };
}

/** Version 0.1 kept the owner in the job's output. pg-boss has no call that lists active jobs. */
async function adoptEarlierClaims(db: Kysely<unknown>, store: string): Promise<void> {
  const jobs = `${schemaOf(store)}.job`;
  if ((await sql`select where to_regclass(${jobs}) is null`.execute(db)).rows.length > 0) return;
  await sql`
    insert into ${tableOf(store)}
    select id, name, (output->>'owner')::bigint, started_on + expire_in + interval '1 minute'
    from ${sql.table(jobs)} where state = 'active' and output ? 'owner'`.execute(db);
}

export async function addClaim<Schema>(
  trx: Kysely<Schema>,
  store: string,
  { id, queue, owner }: Claim,
  seconds: number,
): Promise<void> {
  await sql`
    insert into ${tableOf(store)}
    values (${id}, ${queue}, ${owner}, now() + make_interval(secs => ${seconds}))
    on conflict (id) do update set owner = excluded.owner, expires_at = excluded.expires_at
  `.execute(trx);
}

/** Says whether the claim still stood. */
export async function removeClaim<Schema>(
  trx: Kysely<Schema>,
  store: string,
  { id, owner }: Claim,
): Promise<boolean> {
  const { rows } = await sql`
    delete from ${tableOf(store)} where id = ${id} and owner = ${owner} returning id`.execute(trx);
  return rows.length > 0;
}

/**
 * The claims whose owner's lock is free. One that has expired counts too: its owner is frozen, or
 * cut off without the server having noticed.
 */
export async function abandonedClaims<Schema>(
  db: Kysely<Schema>,
  store: string,
  self: string,
): Promise<Claim[]> {
  const { rows } = await sql<Claim>`
    select id, queue, owner::text from ${tableOf(store)}
    where expires_at < now() or owner <> ${self} and pg_try_advisory_xact_lock_shared(owner)
  `.execute(db);
  return rows;
}
