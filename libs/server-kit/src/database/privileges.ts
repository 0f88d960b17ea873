import { LigandError } from '@ligand/contracts';
import { codeOf, messageOf } from '@ligand/std/errors';
import { sql, type Kysely } from 'kysely';

const INSUFFICIENT_PRIVILEGE = '42501';
/** What a role gets when it may use no schema of its search path. */
const NO_SCHEMA = '3F000';

/** If the role was not allowed to create something, an error with the grants that it needs. */
export async function explainDenial<Schema>(
  db: Kysely<Schema>,
  error: unknown,
): Promise<LigandError | undefined> {
  if (![INSUFFICIENT_PRIVILEGE, NO_SCHEMA].includes(codeOf(error) ?? '')) return undefined;
  const { rows } = await sql<{ grants: string }>`
    select format(
      'GRANT CREATE ON DATABASE %2$I TO %1$I; GRANT USAGE, CREATE ON SCHEMA %3$I TO %1$I;',
      current_user, current_database(), coalesce(current_schema(), 'public')
    ) as grants`.execute(db);
  return new LigandError({
    code: 'database_refused',
    message: `The database role may not create Ligand's tables and schemas: ${messageOf(error)}.`,
    hint: `Connect as the role that owns the database and its tables, or have the owner run this in it: ${rows[0]?.grants ?? ''}`,
    cause: error,
  });
}
