import type { ScheduleDeps } from './deps.js';
import { databaseTime } from './store.js';

/** The time that schedules go by. Call it outside a transaction. */
export async function scheduleTime({ db, settings }: ScheduleDeps): Promise<Date> {
  return settings.scheduler?.now?.() ?? databaseTime(db);
}
