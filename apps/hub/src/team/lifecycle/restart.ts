import type { PlatformContract, RouteRequest } from '@ligand/contracts';
import { badRequest, conflict } from '@ligand/server-kit';
import { runChange } from '../../base/change.js';
import type { Db } from '../../base/database/tables.js';
import type { HandlersOf } from '../access/handlers-of.js';
import { liveWorkspace } from '../workspaces/store.js';
import type { TemplateSource, WorkspaceTemplate } from '../workspaces/template-source.js';
import { ancestorsOf, lockTree } from '../workspaces/tree.js';
import type { LifecycleDeps } from './deps.js';

type Options = RouteRequest<PlatformContract['lifecycle']['restart']>['body'];

/** The hub starts no process. It forgets what the agent last reported, and tells it of the restart. */
export function restartHandler(hub: LifecycleDeps): HandlersOf<'lifecycle'>['restart'] {
  const { events, templates, workspaceHooks } = hub;
  return async ({ params: { id }, query, body, caller }) => {
    if (body.reset || query.reset) {
      throw badRequest(
        "The hub cannot reset a session, which is on the agent's own machine.",
        'Restart without reset, and clear the session where the agent runs.',
      );
    }
    const { workspace, template } = await runChange(hub, async (change) => {
      const { trx } = change;
      await lockTree(trx, 'exclusive');
      const workspace = await liveWorkspace(trx, id);
      await refusePaused(trx, id);
      const template = await chosenTemplate(templates, trx, id, body);
      await template?.applyTo(id, caller);
      await trx
        .updateTable('workspaces')
        .set({
          status: 'provisioning',
          active_tasks: 0,
          current_task: '',
          last_error_rate: 0,
          last_sample_error: '',
          uptime_seconds: 0,
        })
        .where('id', '=', id)
        .execute();
      await workspaceHooks.restarting.run({ change, id, task: workspace.current_task });
      return { workspace, template };
    });
    const { name, tier, runtime } = workspace;
    events.emit('WORKSPACE_PROVISIONING', id, { name, tier, runtime });
    const config_dir = template?.summary.id ?? 'existing-volume';
    return { status: 200, body: { status: 'provisioning', config_dir, reset_session: false } };
  };
}

async function refusePaused(trx: Db, id: string): Promise<void> {
  const paused = await trx
    .selectFrom('workspaces')
    .select('name')
    .where((eb) => eb('id', '=', id).or('id', 'in', ancestorsOf(id)))
    .where('status', '=', 'paused')
    .orderBy('position')
    .executeTakeFirst();
  if (paused)
    throw conflict(`"${paused.name}" is paused.`, 'Resume it. A restart does not undo a pause.');
}

async function chosenTemplate(
  templates: TemplateSource,
  trx: Db,
  id: string,
  options: Options,
): Promise<WorkspaceTemplate | undefined> {
  if (options.template) return templates.named(trx, options.template);
  if (!options.apply_template && !options.rebuild_config) return undefined;
  return templates.lastApplied(trx, id);
}
