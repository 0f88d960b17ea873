import type { Events } from '../../base/events/events.js';
import type { Created, NewWorkspace } from './create.js';

/** Tells the streams of a new workspace. Call it after the commit, or with the change. */
export function announceCreated(
  { emit }: Pick<Events, 'emit'>,
  created: Created,
  fields: NewWorkspace,
): void {
  const { id, status, external, tier, runtime } = created;
  const { name, parent_id, canvas } = fields;
  emit('WORKSPACE_PROVISIONING', id, { name, tier, runtime, parent_id, ...canvas });
  if (status === 'awaiting_agent') emit('WORKSPACE_AWAITING_AGENT', id, { name, external });
  if (status === 'online') emit('WORKSPACE_ONLINE', id, { name, external });
}
