import type { Base } from '../../base/services.js';
import type { ActivityLog } from '../activity/log.js';
import { createWakeups } from '../activity/wakeups.js';
import { followTask } from '../delegations/log-rows.js';
import { TaskStore } from './store.js';
import { passOnToUser } from './user-answers.js';

/** The hub's tasks, with the logs following each change. */
export function startTaskStore({
  bus,
  activity,
}: Base<'bus'> & { activity: ActivityLog }): TaskStore {
  const store = new TaskStore(createWakeups(bus, 'tasks'));
  store.changed.subscribe(followTask);
  store.changed.subscribe((change) => passOnToUser(activity, change));
  return store;
}
