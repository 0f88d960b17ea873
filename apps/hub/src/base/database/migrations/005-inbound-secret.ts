import { sql, type Migration } from 'kysely';

/** Each workspace, old or new, gets 244 random bits. They are kept readable, as the hub sends them. */
export const inboundSecret: Migration = {
  async up(db) {
    await sql`
      alter table workspaces add column inbound_secret text not null
        default replace(gen_random_uuid()::text || gen_random_uuid()::text, '-', '')
    `.execute(db);
  },
};
