import { HttpError, prepared } from '@ligand/server-kit';
import { rowsFor, shared } from '../../base/database/shared.js';
import type { Db } from '../../base/database/tables.js';
import { isOverBudget } from '../../team/budget/budget.js';
import { noSuchWorkspace, type WorkspaceRow } from '../../team/workspaces/store.js';

const TARGET_COLUMNS = [
  'id',
  'name',
  'status',
  'url',
  'runtime',
  'delivery_mode',
  'inbound_secret',
  'budget_limit',
  'monthly_spend',
  'token_limit',
  'monthly_tokens',
  'runtime_metadata',
] as const;

/** What delivery needs to know about the workspace that a message is for. */
export type Target = Pick<WorkspaceRow, (typeof TARGET_COLUMNS)[number]>;

const selectTargets = prepared<Target>(`
  select ${TARGET_COLUMNS.join(', ')} from workspaces
  where id = any($1::uuid[]) and status <> 'removed'`);

/** Undefined when the workspace is unknown or removed. */
export const findTarget: (db: Db, id: string) => Promise<Target | undefined> = shared(
  async (db, ids: string[]) => rowsFor(ids, await selectTargets(db, ids), 'id'),
);

/** Why a workspace takes no messages for now, if it takes none. */
export function refusalBy(target: Target): HttpError | undefined {
  if (isOverBudget(target)) {
    return new HttpError(402, {
      code: 'budget_exceeded',
      message: 'workspace budget limit exceeded',
      hint: 'Ask an admin to raise its budget, or ask another peer.',
    });
  }
  if (target.status !== 'paused') return undefined;
  return new HttpError(503, {
    code: 'workspace_paused',
    message: 'The workspace is paused.',
    hint: 'Ask an admin to resume it, or ask another peer.',
    fields: { status: target.status },
  });
}

/** A workspace that takes messages, or a refusal. */
export async function willingTarget(db: Db, id: string): Promise<Target> {
  const target = await findTarget(db, id);
  if (!target) throw noSuchWorkspace();
  const refusal = refusalBy(target);
  if (refusal) throw refusal;
  return target;
}
