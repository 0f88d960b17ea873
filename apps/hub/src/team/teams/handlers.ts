import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../access/handlers-of.js';
import { closeEnrolment } from '../workspaces/enrolment.js';
import { noSuchWorkspace } from '../workspaces/store.js';

/** Shows and hides a team. Nothing is created or removed. */
export function teamHandlers({ db, events }: Base<'db' | 'events'>): HandlersOf<'teams'> {
  const setCollapsed = (id: string, collapsed: boolean) =>
    db
      .updateTable('workspaces')
      .set({ collapsed })
      .where('id', '=', id)
      .where('status', '<>', 'removed')
      .returning('id')
      .executeTakeFirstOrThrow(noSuchWorkspace);

  return {
    async expand({ params: { id } }) {
      await setCollapsed(id, false);
      const rows = await db
        .selectFrom('workspaces')
        .select(['id', 'name', 'role'])
        .where('parent_id', '=', id)
        .where('status', '<>', 'removed')
        .orderBy('position')
        .execute();
      const children = rows.map((child) => ({ ...child, role: child.role ?? '' }));
      // The event shows them to the neighbours too.
      await closeEnrolment(
        db,
        rows.map((child) => child.id),
      );
      events.emit('WORKSPACE_EXPANDED', id, { children });
      return { status: 200, body: { status: 'expanded', children } };
    },

    async collapse({ params: { id } }) {
      await setCollapsed(id, true);
      events.emit('WORKSPACE_COLLAPSED', id, { removed_children: [] });
      return { status: 200, body: { status: 'collapsed', removed: [] } };
    },
  };
}
