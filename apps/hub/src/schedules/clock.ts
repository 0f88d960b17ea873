import type { HubCore } from '../hub-context.js';
import { databaseTime } from './store.js';

/** The time that schedules go by. Call it outside a transaction. */
export async function scheduleTime({ db, settings }: HubCore): Promise<Date> {
  return settings.scheduler?.now?.() ?? databaseTime(db);
}
