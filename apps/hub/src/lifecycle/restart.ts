import type { PlatformContract, RouteRequest } from '@ligand/contracts';
import { badRequest, conflict } from '@ligand/server-kit';
import type { Db } from '../database/tables.js';
import type { HandlersOf, HubContext } from '../hub-context.js';
import { applyTemplate, namedTemplate, type Template } from '../templates/store.js';
import { liveWorkspace } from '../workspaces/store.js';
import { ancestorsOf, changeTree } from '../workspaces/tree.js';

type Options = RouteRequest<PlatformContract['lifecycle']['restart']>['body'];

/** The hub starts no process. It forgets what the agent last reported, and waits to hear from it. */
export function restartHandler({ db, events }: HubContext): HandlersOf<'lifecycle'>['restart'] {
  return async ({ params: { id }, query, body }) => {
    if (body.reset || query.reset) {
      throw badRequest(
        "The hub cannot reset a session, which is on the agent's own machine.",
        'Restart without reset, and clear the session where the agent runs.',
      );
    }
    const { workspace, template } = await changeTree(db, async (trx) => {
      const workspace = await liveWorkspace(trx, id);
      await refusePaused(trx, id);
      const template = await chosenTemplate(trx, id, body);
      if (template) await applyTemplate(trx, id, template);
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
  trx: Db,
  id: string,
  options: Options,
): Promise<Template | undefined> {
  if (options.template) return namedTemplate(trx, options.template);
  if (!options.apply_template && !options.rebuild_config) return undefined;
  const { template_id } = await trx
    .selectFrom('applied_templates')
    .select('template_id')
    .where('workspace_id', '=', id)
    .executeTakeFirstOrThrow(() =>
      badRequest('The workspace has no template to apply again.', 'Name one in template.'),
    );
  return namedTemplate(trx, template_id);
}
