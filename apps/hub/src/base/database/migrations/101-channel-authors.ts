import type { Migration } from 'kysely';
import { statements } from '../statements.js';

/** Nothing says who set up an earlier channel, so it goes on speaking for the user. */
export const channelAuthors: Migration = statements(
  `alter table channels add author text not null default 'admin'`,
);
