import type { Migration } from 'kysely';
import { statements } from '../statements.js';

export const cluster: Migration = statements(`alter table activity add column pushed_by integer`);
