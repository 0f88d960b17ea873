import { sql, type Generated, type Kysely } from 'kysely';

export interface LegacyTables {
  workspaces: { id: Generated<string>; parent_id: string | null; status: Generated<string> };
  agent_memories: {
    id: Generated<string>;
    workspace_id: string;
    content: string;
    scope: string;
    created_at: Generated<string | null>;
  };
}

export async function createLegacyTables(db: Kysely<LegacyTables>): Promise<void> {
  await sql`create table workspaces (
    id uuid primary key default gen_random_uuid(), parent_id uuid, status text default 'online'
  )`.execute(db);
  // The embedded database's clock is too coarse to tell two inserts apart.
  await sql`create sequence ticks start 1700000000`.execute(db);
  await sql`create table agent_memories (
    id uuid primary key default gen_random_uuid(), workspace_id uuid, content text, scope varchar(10),
    created_at timestamptz default to_timestamp(nextval('ticks'))
  )`.execute(db);
}

export async function addWorkspace(
  db: Kysely<LegacyTables>,
  parent_id: string | null = null,
  status = 'online',
): Promise<string> {
  const insert = db.insertInto('workspaces').values({ parent_id, status });
  return (await insert.returning('id').executeTakeFirstOrThrow()).id;
}

export async function addMemory(
  db: Kysely<LegacyTables>,
  workspace_id: string,
  scope: string,
  content: string,
  created_at?: string | null,
): Promise<string> {
  const insert = db
    .insertInto('agent_memories')
    .values({ workspace_id, scope, content, created_at });
  return (await insert.returning('id').executeTakeFirstOrThrow()).id;
}
