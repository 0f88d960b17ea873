import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { KeyValueDeps } from './deps.js';

const SWEEP_EVERY_MS = 10 * 60_000;

export function keepSweepingKeyValues(hub: KeyValueDeps): void {
  hub.every(SWEEP_EVERY_MS, 'sweep key-value entries', () =>
    hub.cluster.inTurn('sweep', () => sweepKeyValues(hub.db)),
  );
}

/** An expired entry keeps its version for a day, so a late writer cannot match a new entry's. */
export async function sweepKeyValues(db: Db): Promise<void> {
  await sql`delete from key_values where expires_at < now() - interval '1 day'`.execute(db);
}
