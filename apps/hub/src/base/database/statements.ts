import { sql, type Migration } from 'kysely';

/** A migration made of plain SQL statements. They are written for PostgreSQL 15. */
export function statements(...texts: string[]): Migration {
  return {
    async up(db) {
      for (const text of texts) await sql.raw(text).execute(db);
    },
  };
}
