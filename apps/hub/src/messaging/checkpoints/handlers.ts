import { badRequest, notFound, type HttpError } from '@ligand/server-kit';
import { sql } from 'kysely';
import { checkName } from '../../base/database/names.js';
import type { Base } from '../../base/services.js';
import { answerWithList, inBatches } from '../../base/stream-list.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { changeWorkspace } from '../../team/workspaces/change.js';
import { liveWorkspace } from '../../team/workspaces/store.js';

const NAMING = ['id', 'workspace_id', 'workflow_id', 'step_name'] as const;

export function checkpointHandlers({ db }: Base<'db'>): HandlersOf<'checkpoints'> {
  const checkpointsOf = (workspaceId: string) =>
    db
      .selectFrom('checkpoints')
      .select([...NAMING, 'step_index', 'completed_at', 'payload'])
      .where('workspace_id', '=', workspaceId);

  return {
    async save({
      params: { id },
      body: { workflow_id, step_name, step_index = 0, payload = null },
    }) {
      checkName('workflow_id', workflow_id);
      checkName('step_name', step_name);
      if (workflow_id === 'latest')
        throw badRequest('A workflow named "latest" could not be read back.', 'Use another name.');
      const step = { workflow_id, step_name, step_index, payload: JSON.stringify(payload) };
      const body = await changeWorkspace(db, id, (trx) =>
        trx
          .insertInto('checkpoints')
          .values({ workspace_id: id, ...step })
          .onConflict((conflict) =>
            conflict.columns(['workspace_id', 'workflow_id', 'step_name']).doUpdateSet((eb) => ({
              step_index: eb.ref('excluded.step_index'),
              payload: eb.ref('excluded.payload').$castTo<string>(),
              position: eb.ref('excluded.position'),
              completed_at: eb.ref('excluded.completed_at'),
            })),
          )
          .returning(NAMING)
          .executeTakeFirstOrThrow(),
      );
      return { status: 201, body };
    },

    async latest({ params }) {
      await liveWorkspace(db, params.id);
      const body = await checkpointsOf(params.id)
        .orderBy('position', 'desc')
        .limit(1)
        .executeTakeFirstOrThrow(() => noCheckpoints('workspace'));
      return { status: 200, body };
    },

    async list({ params }) {
      await liveWorkspace(db, params.id);
      const steps = checkpointsOf(params.id)
        .where('workflow_id', '=', params.wfid)
        .orderBy('step_index', 'desc')
        .orderBy('position', 'desc');
      const size = sql<number>`coalesce(octet_length(payload::text), 0)`.as('size');
      const sized = await steps.clearSelect().select(['id', size]).execute();
      if (sized.length === 0) throw noCheckpoints('workflow');
      return answerWithList(
        await inBatches(sized, (some) =>
          steps.where(sql<boolean>`id = any(${some.map(({ id }) => id)}::uuid[])`).execute(),
        ),
      );
    },

    async remove({ params }) {
      await liveWorkspace(db, params.id);
      const { length: deleted } = await db
        .deleteFrom('checkpoints')
        .where('workspace_id', '=', params.id)
        .where('workflow_id', '=', params.wfid)
        .returning('id')
        .execute();
      if (deleted === 0) throw noCheckpoints('workflow');
      return { status: 200, body: { deleted, workflow_id: params.wfid } };
    },
  };
}

const noCheckpoints = (owner: string): HttpError =>
  notFound(`The ${owner} has no checkpoints.`, 'Start the work from its first step.');
