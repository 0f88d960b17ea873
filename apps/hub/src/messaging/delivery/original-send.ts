import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import type { ActivityRow } from '../activity/tables.js';
import type { DeliveryDeps } from './deps.js';

const LONGEST_PAUSE_MS = 1000;

export interface OriginalSend extends Pick<
  ActivityRow,
  'id' | 'delivery' | 'request_body' | 'response_body'
> {
  readonly push_job: string | null;
}

/**
 * The row that a message repeats, once no other hub is pushing it. Undefined if it has been refused
 * or pruned, which frees its key.
 */
export async function settledOriginalSend(
  { db, cluster, stopping }: DeliveryDeps,
  workspace_id: string,
  repeat_key: string | null = null,
): Promise<OriginalSend | undefined> {
  for (let pauseMs = 25; ; pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS)) {
    const first = await db
      .selectFrom('activity')
      .innerJoin('activity_logs', 'activity_logs.workspace_id', 'activity.workspace_id')
      .select(['id', 'delivery', 'request_body', 'response_body', 'pushed_by', 'push_job'])
      .where('activity.workspace_id', '=', workspace_id)
      .where('repeat_key', '=', repeat_key)
      .executeTakeFirst();
    if (first?.delivery !== 'sending' || first.pushed_by === cluster.id) return first;
    await sleep(pauseMs, undefined, { signal: stopping }).catch(() => {
      throw new HttpError(503, {
        code: 'platform_unavailable',
        message: 'The hub is stopping, while another is still pushing this message.',
        hint: 'Send it again with the same messageId to get the answer.',
        retryable: true,
      });
    });
  }
}

/** Drops a first try whose sender was told that nothing was sent, so that its repeat is a new message. */
export async function forgetFailedSend(
  db: Db,
  workspace_id: string,
  repeat_key: string | undefined,
): Promise<boolean> {
  if (!repeat_key) return false;
  const { numDeletedRows } = await db
    .deleteFrom('activity')
    .where((eb) => eb.and({ workspace_id, repeat_key, delivery: 'failed' }))
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}

/** Takes the row for another push. False if another hub got there first. */
export async function claimOriginalSend(
  { db, cluster }: DeliveryDeps,
  first: OriginalSend,
): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('activity')
    .set({ delivery: 'sending', pushed_by: cluster.id })
    .where('id', '=', first.id)
    .where('delivery', '=', first.delivery)
    .where((eb) => eb('delivery', '<>', 'sending').or('pushed_by', '=', cluster.id))
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0;
}
