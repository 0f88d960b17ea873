import type { Migration } from 'kysely';
import { statements } from '../statements.js';

/** A memory from a bundle waits with all that was known of it. */
export const wholeSeeds: Migration = statements(
  `alter table memories
    add column kind text,
    add column source text,
    add column pin boolean,
    add column expires_at timestamptz`,
);
