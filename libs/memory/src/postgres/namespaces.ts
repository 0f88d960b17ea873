import type { Namespace, NamespacePatch, NamespaceUpsert } from '@ligand/contracts';
import { sql } from 'kysely';
import { asJson, asTime, didChange, isLive, rowsOf, type Executor } from './rows.js';

export async function upsertNamespace(
  db: Executor,
  name: string,
  { kind, expires_at, metadata }: NamespaceUpsert,
): Promise<Namespace> {
  const upsert = sql`
    insert into memory_namespaces (name, kind, expires_at, metadata)
    values (${name}, ${kind}, ${asTime(expires_at)}, ${asJson(metadata)})
    on conflict (name) do update
      set kind = excluded.kind, expires_at = excluded.expires_at, metadata = excluded.metadata
    returning *`;
  // What has expired stays gone, whether or not the sweep has been by.
  await sql`delete from memory_namespaces where name = ${name} and not ${isLive}`.execute(db);
  const [namespace] = await rowsOf<Namespace>(db, upsert);
  return namespace as Namespace;
}

export async function patchNamespace(
  db: Executor,
  name: string,
  { expires_at, metadata }: NamespacePatch,
): Promise<Namespace | undefined> {
  const [namespace] = await rowsOf<Namespace>(
    db,
    sql`
      update memory_namespaces
      set expires_at = ${expires_at === undefined ? sql`expires_at` : asTime(expires_at)},
        metadata = coalesce(${asJson(metadata)}, metadata)
      where name = ${name} and ${isLive}
      returning *`,
  );
  return namespace;
}

export function deleteNamespace(db: Executor, name: string): Promise<boolean> {
  return didChange(db, sql`delete from memory_namespaces where name = ${name}`);
}
